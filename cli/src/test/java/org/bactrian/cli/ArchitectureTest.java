package org.bactrian.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bactrian.cli.Product.CLASSES;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.bactrian.CustomType;
import org.bactrian.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of docs/architecture.md. A module's descriptor says what it uses; these say what it may use. */
class ArchitectureTest {
    /** Each module, and the others that it may use. None may use cli or processor. */
    private static final Map<String, List<String>> ARROWS = Map.of(
            "gc", List.of(),
            "loader", List.of(),
            "os", List.of(),
            "processor", List.of(),
            "primitives", List.of("gc", "loader", "os"),
            "libraries", List.of("gc", "loader", "os", "primitives"),
            "vm", List.of("gc", "loader", "os", "primitives", "libraries"),
            "cli", List.of("gc", "loader", "os", "primitives", "vm"));

    /** All that cli may use of those modules, in order to load files, start a machine and draw its values. */
    private static final String[] PACKAGES_FOR_CLI = {
        "org.bactrian",
        "org.bactrian.gc",
        "org.bactrian.gc.policy",
        "org.bactrian.gc.value",
        "org.bactrian.loader..",
        "org.bactrian.os",
        "org.bactrian.os.abi",
        "org.bactrian.os.process",
        "org.bactrian.primitives.marshal",
        "org.bactrian.primitives.picture",
        "org.bactrian.primitives.spi",
        "org.bactrian.vm",
        "org.bactrian.vm.cache",
        "org.bactrian.vm.embed",
        "org.bactrian.vm.exec",
        "org.bactrian.vm.link",
        "org.bactrian.vm.threads",
        "org.bactrian.vm.tiering"
    };

    static Set<String> modules() {
        return ARROWS.keySet();
    }

    @Test
    void everyClassIsInOneOfTheModulesAndNoModuleIsEmpty() {
        assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct())
                .containsExactlyInAnyOrderElementsOf(modules());
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleUsesOnlyThoseBelowIt(String module) {
        List<String> allowed = Objects.requireNonNull(ARROWS.get(module));
        assertThat(CLASSES.stream()
                        .filter(type -> moduleOf(type).equals(module))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(dependency ->
                                dependency.getTargetClass().getPackageName().startsWith("org.bactrian"))
                        .filter(dependency -> {
                            String used = moduleOf(dependency.getTargetClass());
                            return !used.equals(module) && !allowed.contains(used);
                        }))
                .isEmpty();
    }

    @Test
    void theCommandLineUsesOnlyThePackagesThatAreMeantForIt() {
        classes()
                .that()
                .resideInAPackage("org.bactrian.cli..")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("org.bactrian..")
                        .or(resideInAPackage("org.bactrian.cli.."))
                        .or(resideInAnyPackage(PACKAGES_FOR_CLI)))
                .check(CLASSES);
    }

    /** A package and its parent count as two. The public API's static factories have to name their implementations. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        belongToAnyOf(Program.class, CustomType.class), resideInAPackage("org.bactrian.vm.embed"))
                .check(CLASSES);
    }

    @Test
    void noLibrarySeesAnother() {
        slices().matching("org.bactrian.libraries.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({"interpreter, compiler", "compiler, interpreter"})
    void neitherTierSeesTheOther(String tier, String other) {
        noClasses()
                .that()
                .resideInAPackage("org.bactrian.vm." + tier + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.bactrian.vm." + other + "..")
                .check(CLASSES);
    }

    /** The sources include tests, benchmarks and examples. The product's classes include the generated ones. */
    @Test
    void noClassNameOccursTwice() throws IOException {
        List<String> files = javaSources().stream()
                .map(file -> file.getFileName().toString())
                .toList();
        assertThat(files).contains("ArchitectureTest.java");
        assertThat(repeated(files)).isSubsetOf("package-info.java", "module-info.java");
        assertThat(repeated(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .toList()))
                .isSubsetOf("package-info");
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        List<String> signatures = CLASSES.getPackage("org.bactrian").getClasses().stream()
                .map(JavaClass::reflect)
                .flatMap(type -> Stream.of(
                                Stream.of(type.getGenericInterfaces()).map(Type::getTypeName),
                                Stream.of(type.getMethods()).map(Method::toGenericString),
                                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getFields()).map(Field::toGenericString))
                        .flatMap(kind -> kind))
                .toList();
        assertThat(signatures).isNotEmpty().noneMatch(text -> text.matches(".*org\\.bactrian\\.[a-z]+\\..*"));
    }

    @Test
    void noStaticFieldChanges() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @Test
    void noStaticFieldHoldsAMutableContainer() {
        noFields()
                .that()
                .areStatic()
                .should()
                .haveRawType(resideInAPackage("java.util.concurrent..")
                        .or(belongToAnyOf(StringBuilder.class, HashMap.class, ArrayList.class)))
                .check(CLASSES);
    }

    @Test
    void nothingLinksAgainstTheInsidesOfTheJdk() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..")
                .check(CLASSES);
    }

    /** The public API is the one package that is not named after its module. */
    private static String moduleOf(JavaClass type) {
        String name = type.getPackageName();
        return name.equals("org.bactrian") ? "vm" : name.split("\\.", -1)[2];
    }

    private static List<String> repeated(List<String> names) {
        return names.stream()
                .distinct()
                .filter(name -> Collections.frequency(names, name) > 1)
                .toList();
    }

    private static List<Path> javaSources() throws IOException {
        List<Path> sources = new ArrayList<>();
        Files.walkFileTree(Product.ROOT.toRealPath(), new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                return directory.endsWith("target") || directory.endsWith(".git")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (file.toString().endsWith(".java")) {
                    sources.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return sources;
    }
}
