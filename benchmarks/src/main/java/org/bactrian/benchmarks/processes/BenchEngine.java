package org.bactrian.benchmarks.processes;

import java.util.Locale;

/** A way to run a program. Every ratio is to {@link #OCAMLRUN}. */
enum BenchEngine {
    OCAMLRUN("ocamlrun"),
    BACTRIAN("Bactrian"),
    INTERPRET("Bactrian --interpret"),
    OCAMLOPT("ocamlopt"),
    JS_OF_OCAML("js_of_ocaml"),
    /** Runs only a hello world of its own, the yardstick for start-up. */
    JAVA("Java");

    final String title;

    BenchEngine(String title) {
        this.title = title;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
