package org.bactrian.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md that the compiler cannot hold. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.bactrian")
            .that(JavaClass.Predicates.resideOutsideOfPackages("..benchmarks..", "..testprograms.."));

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("gc")
                .definedBy("org.bactrian.gc..")
                .layer("loader")
                .definedBy("org.bactrian.loader..")
                .layer("primitives")
                .definedBy("org.bactrian.primitives..")
                .layer("vm")
                .definedBy("org.bactrian.vm..", "org.bactrian")
                .layer("cli")
                .definedBy("org.bactrian.cli..")
                .whereLayer("gc")
                .mayNotAccessAnyLayer()
                .whereLayer("loader")
                .mayNotAccessAnyLayer()
                .whereLayer("primitives")
                .mayOnlyAccessLayers("gc", "loader")
                .whereLayer("vm")
                .mayOnlyAccessLayers("gc", "loader", "primitives")
                .check(PRODUCT);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        List<String> signatures = PRODUCT.getPackage("org.bactrian").getClasses().stream()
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
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }

    @Test
    void noStaticFieldHoldsAMutableContainer() {
        noFields()
                .that()
                .areStatic()
                .should()
                .haveRawType(JavaClass.Predicates.resideInAPackage("java.util.concurrent..")
                        .or(JavaClass.Predicates.belongToAnyOf(StringBuilder.class, HashMap.class, ArrayList.class)))
                .check(PRODUCT);
    }

    @Test
    void nothingLinksAgainstTheInsidesOfTheJdk() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..")
                .check(PRODUCT);
    }
}
