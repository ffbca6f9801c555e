/**
 * The replacements for C libraries. It has no public API. The generated index opens a library's packages to {@code
 * org.bactrian.vm} when a program loads it, so a new library needs no line here.
 */
@SuppressWarnings("module") // The modules that it names after "to" are built later.
module org.bactrian.libraries {
    requires org.bactrian.gc;
    requires org.bactrian.loader;
    requires org.bactrian.os;
    requires org.bactrian.primitives;
    requires org.jspecify;

    exports org.bactrian.libraries to
            org.bactrian.vm;
}
