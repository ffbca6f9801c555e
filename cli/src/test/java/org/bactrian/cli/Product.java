package org.bactrian.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;

/** What the tests of the whole product look at. */
final class Product {
    /** The root of the checkout. */
    static final Path ROOT = Path.of(System.getProperty("bactrian.root"));

    /** The classes of every module, generated ones included, without their tests. */
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.bactrian");

    private Product() {}
}
