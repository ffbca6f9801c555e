/** OCaml's file formats, the verifier and the linker. It has no public API. */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.loader {
    requires org.jspecify;

    exports org.bactrian.loader.file to
            org.bactrian.primitives,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.loader.format to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.loader.link to
            org.bactrian.cli;
    exports org.bactrian.loader.marshal to
            org.bactrian.primitives,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.loader.verify to
            org.bactrian.vm,
            org.bactrian.cli;
}
