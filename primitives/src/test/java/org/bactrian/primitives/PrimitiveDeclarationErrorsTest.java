package org.bactrian.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The annotation processor refuses, at the declaration, whatever it could not call or find. */
class PrimitiveDeclarationErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            must be static         | @Primitive("p") void f(long a) {}
            visible in its package | @Primitive("p") private static void f(long a) {}
            checked                | @Primitive("p") static void f(long a) throws Exception {}
            at least one           | @Primitive("p") static void f(Caller caller) {}
            mark it @Int           | @Primitive("p") static void f(int a) {}
            a long or an int       | @Primitive("p") static void f(@Int double a) {}
            which OCaml lacks      | @Primitive("p") static String f(long a) { return ""; }
            which OCaml lacks      | @Primitive("p") static void f(long a, Caller caller) {}
            not a C identifier     | @Primitive("p q") static void f(long a) {}
            after 'until'          | @Primitive(value = "p", since = V5_0, until = V4_14) static void f(long a) {}
            also declared          | @Primitive(value = "p", until = V5_0) static void f(long a) {} \
                                     @Primitive(value = "p", since = V5_0) static void g(long a) {}
            """)
    void aWrongPrimitiveIsACompileError(String message, String members, @TempDir Path directory) throws IOException {
        assertThat(errors(directory, "class Wrong { " + members + " }", "-Abactrian.table=wrong.Table"))
                .contains("Wrong.java:4: error:", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            must implement Plugin   | @Replaces(dlls = "dllw") public class Wrong {}
            must be public          | @Replaces(dlls = "dllw") abstract class Wrong implements Plugin {}
            such as dllunix         | @Replaces(dlls = "dllw.so") public abstract class Wrong implements Plugin {}
            the name of a C library | @Replaces(dlls = {}) public abstract class Wrong implements Plugin {}
            needs a @Replaces class | class Wrong { @Primitive("p") static void f(long a) {} }
            own library's Plugin    | @Replaces(dlls = "dllw") public abstract class Wrong implements Plugin { \
                                      @Primitive("p") static void f(StatelessPlugin other, long a) {} }
            """)
    void aWrongLibraryIsACompileError(String message, String type, @TempDir Path directory) throws IOException {
        assertThat(errors(directory, type, "-Abactrian.index=wrong.Index")).contains("Wrong.java:4: error:", message);
    }

    private static String errors(Path directory, String type, String option) throws IOException {
        Path source = Files.writeString(directory.resolve("Wrong.java"), """
                package wrong;
                import org.bactrian.primitives.spi.*;
                import static org.bactrian.loader.format.Release.*;
                %s
                """.formatted(type));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:only", option, "-d", directory.toString(), source.toString());
        assertThat(status).isNotZero();
        return errors.toString(StandardCharsets.UTF_8);
    }
}
