/**
 * Values, the heap and the collector. It has no public API. Compiled OCaml code calls the packages that are open to
 * {@code org.bactrian.vm}, which passes that access on to it.
 */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.gc {
    requires jdk.jfr;
    requires org.jspecify;

    exports org.bactrian.gc to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.gc.domain to
            org.bactrian.libraries,
            org.bactrian.primitives,
            org.bactrian.vm;
    exports org.bactrian.gc.policy to
            org.bactrian.primitives,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.gc.roots to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.gc.statistics to
            org.bactrian.primitives,
            org.bactrian.vm;
    exports org.bactrian.gc.value to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.gc.weak to
            org.bactrian.primitives;

    opens org.bactrian.gc to
            org.bactrian.vm;
    opens org.bactrian.gc.domain to
            org.bactrian.vm;
    opens org.bactrian.gc.policy to
            org.bactrian.vm;
    opens org.bactrian.gc.roots to
            org.bactrian.vm;
    opens org.bactrian.gc.statistics to
            org.bactrian.vm;
    opens org.bactrian.gc.value to
            org.bactrian.vm;
}
