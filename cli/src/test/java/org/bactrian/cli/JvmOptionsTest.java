package org.bactrian.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The classes and methods that {@code bin} names exist. HotSpot ignores a compile command that matches nothing, so a
 * renamed class would only make Bactrian slower.
 */
class JvmOptionsTest {
    private static final Pattern METHOD_PATTERN = Pattern.compile("[^,]+::[^,]+");
    private static final Pattern CLASS_NAME = Pattern.compile("org\\.bactrian\\.[\\w.:]+");

    static List<String> compileCommands() throws IOException {
        return (Files.readString(Product.ROOT.resolve("bin/jvm.options"))
                        + Files.readString(Product.ROOT.resolve("bin/interpreter.options"))
                        + Files.readString(Product.ROOT.resolve("bin/training.options")))
                .lines()
                .filter(line -> !line.startsWith("#") && !line.equals("-XX:CompileCommand=quiet"))
                .filter(line -> line.contains("CompileCommand") || line.contains("bactrian"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("compileCommands")
    void aCompileCommandMatchesAMethod(String option) {
        assertThat(matches(METHOD_PATTERN, option)).singleElement().matches(JvmOptionsTest::resolves, "names a method");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.bactrian.cli.Gone::*",
                "org.bactrian.cli.Main::gone",
                "org.bactrian.cli.Main::gone*",
                "org.bactrian.cli.Mai::main",
                "*Gone::*",
                "jdk.internal.gone.*::*"
            })
    void aPatternThatMatchesNothingIsNoticed(String pattern) {
        assertThat(resolves(pattern)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin/bactrian", "bin/bactrian.cmd"})
    void aLauncherNamesOnlyMethodsAndClassesWithAMainMethod(String launcher) throws IOException {
        assertThat(matches(CLASS_NAME, Files.readString(Product.ROOT.resolve(launcher))))
                .isNotEmpty()
                .allMatch(name -> resolves(name.contains("::") ? name : name + "::main"));
    }

    private static boolean resolves(String pattern) {
        String[] parts = pattern.split("::", -1);
        Pattern owner = wildcards(parts[0]);
        Pattern method = wildcards(parts[1]);
        return candidates(parts[0])
                .filter(type -> owner.matcher(type.getName()).matches())
                .flatMap(type -> type.getCodeUnits().stream())
                .anyMatch(unit -> method.matcher(unit.getName()).matches());
    }

    /** A pattern means Bactrian's classes unless it begins with a package of the JDK. */
    private static Stream<JavaClass> candidates(String owner) {
        return owner.matches("(java|jdk|sun|com\\.sun)\\..*")
                ? new ClassFileImporter().importPackages(owner.substring(0, owner.lastIndexOf('.'))).stream()
                : Product.CLASSES.stream();
    }

    private static Pattern wildcards(String pattern) {
        return Pattern.compile(
                Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }
}
