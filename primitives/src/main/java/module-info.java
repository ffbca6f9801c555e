/**
 * OCaml's core runtime. It has no public API. Each package with primitives is open to {@code org.bactrian.vm}, which
 * passes that access on to compiled OCaml code.
 */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.primitives {
    requires org.bactrian.gc;
    requires org.bactrian.loader;
    requires org.bactrian.os;
    requires com.github.luben.zstd_jni;
    requires org.jspecify;

    exports org.bactrian.primitives to
            org.bactrian.vm;
    exports org.bactrian.primitives.bigarray to
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.primitives.compare to
            org.bactrian.libraries;
    exports org.bactrian.primitives.digest to
            org.bactrian.libraries;
    exports org.bactrian.primitives.gc to
            org.bactrian.vm;
    exports org.bactrian.primitives.integers to
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.primitives.io to
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.primitives.limbs to
            org.bactrian.libraries;
    exports org.bactrian.primitives.marshal to
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.primitives.obj to
            org.bactrian.vm;
    exports org.bactrian.primitives.picture to
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.primitives.signals to
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.primitives.spi to
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.primitives.sys to
            org.bactrian.libraries,
            org.bactrian.vm;
    exports org.bactrian.primitives.unix to
            org.bactrian.libraries;

    opens org.bactrian.primitives.arrays to
            org.bactrian.vm;
    opens org.bactrian.primitives.bigarray to
            org.bactrian.vm;
    opens org.bactrian.primitives.compare to
            org.bactrian.vm;
    opens org.bactrian.primitives.digest to
            org.bactrian.vm;
    opens org.bactrian.primitives.floats to
            org.bactrian.vm;
    opens org.bactrian.primitives.gc to
            org.bactrian.vm;
    opens org.bactrian.primitives.integers to
            org.bactrian.vm;
    opens org.bactrian.primitives.io to
            org.bactrian.vm;
    opens org.bactrian.primitives.marshal to
            org.bactrian.vm;
    opens org.bactrian.primitives.nativeonly to
            org.bactrian.vm;
    opens org.bactrian.primitives.obj to
            org.bactrian.vm;
    opens org.bactrian.primitives.parsing to
            org.bactrian.vm;
    opens org.bactrian.primitives.random to
            org.bactrian.vm;
    opens org.bactrian.primitives.signals to
            org.bactrian.vm;
    opens org.bactrian.primitives.spi to
            org.bactrian.vm;
    opens org.bactrian.primitives.strings to
            org.bactrian.vm;
    opens org.bactrian.primitives.sys to
            org.bactrian.vm;
}
