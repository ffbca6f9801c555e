package org.bactrian.benchmarks.processes;

import java.util.Locale;

/** A way to run a program. Every ratio is to {@link #OCAMLRUN}. */
enum BenchEngine {
    OCAMLRUN("ocamlrun"),
    /** A first run, which has no code cache. */
    BACTRIAN("Bactrian"),
    /** A first run, confined to one core. */
    ONE_CORE("Bactrian, one core"),
    /** A run with a filled code cache. */
    LATER("Bactrian, later"),
    /** A later run of the packaged program, on a JVM without options. */
    JAR("Bactrian, jar"),
    INTERPRET("Bactrian --interpret"),
    OCAMLOPT("ocamlopt"),
    JS_OF_OCAML("js_of_ocaml"),
    WASM_OF_OCAML("wasm_of_ocaml"),
    /** Runs only a hello world of its own, the yardstick for start-up. */
    JAVA("Java");

    final String title;

    BenchEngine(String title) {
        this.title = title;
    }

    boolean isBactrian() {
        return switch (this) {
            case BACTRIAN, ONE_CORE, LATER, JAR, INTERPRET -> true;
            case OCAMLRUN, OCAMLOPT, JS_OF_OCAML, WASM_OF_OCAML, JAVA -> false;
        };
    }

    /** These have short integers and a short stack, so some programs cannot work on them. */
    boolean runsOnNode() {
        return this == JS_OF_OCAML || this == WASM_OF_OCAML;
    }

    /** How many runs fill the code cache before one is timed. */
    int untimedRuns() {
        return this == LATER || this == JAR ? 2 : 0;
    }

    @Override
    public String toString() {
        return this == ONE_CORE ? "one-core" : name().toLowerCase(Locale.ROOT);
    }
}
