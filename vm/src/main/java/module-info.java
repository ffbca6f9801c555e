/**
 * A virtual machine for OCaml bytecode. The package {@link org.bactrian} is its whole public API.
 *
 * <p>An application opens to this module each package that holds its records, its {@link org.bactrian.External}
 * methods or its bytecode.
 *
 * @uses org.bactrian.Library
 */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.vm {
    requires org.bactrian.gc;
    requires org.bactrian.loader;
    requires org.bactrian.os;
    requires org.bactrian.primitives;
    requires org.bactrian.libraries;
    requires java.management;
    requires jdk.jfr;
    requires transitive org.jspecify;

    exports org.bactrian;
    exports org.bactrian.vm to
            org.bactrian.cli;
    exports org.bactrian.vm.cache to
            org.bactrian.cli;
    exports org.bactrian.vm.embed to
            org.bactrian.cli;
    exports org.bactrian.vm.exec to
            org.bactrian.cli;
    exports org.bactrian.vm.link to
            org.bactrian.cli;
    exports org.bactrian.vm.threads to
            org.bactrian.cli;
    exports org.bactrian.vm.tiering to
            org.bactrian.cli;

    uses org.bactrian.Library;
}
