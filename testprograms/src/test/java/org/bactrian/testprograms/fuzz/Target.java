package org.bactrian.testprograms.fuzz;

import java.util.Locale;

/** What is fuzzed. */
public enum Target {
    EXECUTABLE,
    /** What {@code -output-complete-exe} links, stripped or not. */
    NATIVE,
    /** Both {@code .cmo} and {@code .cma} files. */
    OBJECTS,
    MARSHAL,
    ZSTD,
    DEBUG,
    PARAMETERS,
    NUMBERS,
    STR,
    ZLIB,
    /** Zarith's and Num's numbers, marshalled and as text. */
    BIGNUMS,
    /** The bytecode of Coq's virtual machine. */
    COQ,
    /** Certificates, keys and lists of ciphers. */
    SSL;

    /** The name of its directory of seeds, and its name for {@code scripts/fuzz}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Target labelled(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
