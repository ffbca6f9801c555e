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

/** The annotation processor refuses, at the method, whatever it could not call. */
class PrimitiveDeclarationErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            must be static         | @Primitive("p") void f(long a) {}
            visible in its package | @Primitive("p") private static void f(long a) {}
            checked                | @Primitive("p") static void f(long a) throws Exception {}
            at least one           | @Primitive("p") static void f(Caller machine) {}
            mark it @Int           | @Primitive("p") static void f(int a) {}
            a long or an int       | @Primitive("p") static void f(@Int double a) {}
            which OCaml lacks      | @Primitive("p") static String f(long a) { return ""; }
            which OCaml lacks      | @Primitive("p") static void f(long a, Machine machine) {}
            not a C identifier     | @Primitive("p q") static void f(long a) {}
            after 'until'          | @Primitive(value = "p", since = V5_0, until = V4_14) static void f(long a) {}
            also declared          | @Primitive(value = "p", until = V5_0) static void f(long a) {} \
                                     @Primitive(value = "p", since = V5_0) static void g(long a) {}
            """)
    void isACompileError(String message, String members, @TempDir Path directory) throws IOException {
        Path source = Files.writeString(directory.resolve("Wrong.java"), """
                package wrong;
                import org.bactrian.primitives.*;
                import static org.bactrian.loader.format.Release.*;
                class Wrong { %s }
                """.formatted(members));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:only",
                        "-Abactrian.table=wrong.Table",
                        "-d",
                        directory.toString(),
                        source.toString());
        assertThat(status).isNotZero();
        assertThat(errors.toString(StandardCharsets.UTF_8)).contains("Wrong.java:4: error:", message);
    }
}
