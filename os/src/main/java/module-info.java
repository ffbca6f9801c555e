/** Descriptors, files, processes and signals. It has no public API. */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.os {
    requires jdk.unsupported;
    requires org.jspecify;

    exports org.bactrian.os to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.os.abi to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm,
            org.bactrian.cli;
    exports org.bactrian.os.embedded to
            org.bactrian.vm;
    exports org.bactrian.os.posix to
            org.bactrian.primitives,
            org.bactrian.libraries;
    exports org.bactrian.os.process to
            org.bactrian.cli;
    exports org.bactrian.os.streams to
            org.bactrian.vm;
    exports org.bactrian.os.signals to
            org.bactrian.primitives,
            org.bactrian.libraries,
            org.bactrian.vm;
}
