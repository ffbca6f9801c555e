/** The command line. It has no public API. */
module org.bactrian.cli {
    requires org.bactrian.gc;
    requires org.bactrian.loader;
    requires org.bactrian.os;
    requires org.bactrian.primitives;
    requires org.bactrian.vm;
    requires com.google.gson;
    requires info.picocli;
    requires org.jspecify;

    opens org.bactrian.cli to
            info.picocli;
    opens org.bactrian.cli.tools to
            com.google.gson;
}
