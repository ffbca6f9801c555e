package org.bactrian.primitives.gc;

import org.bactrian.loader.format.Release;

/** The fields of {@code Gc.control}, in order, with their letters in {@code OCAMLRUNPARAM}. */
enum Setting {
    MINOR_HEAP_SIZE('s', "minor heap size"),
    MAJOR_HEAP_INCREMENT('i', "heap increment size"),
    SPACE_OVERHEAD('o', "space overhead"),
    VERBOSE('v', "verbosity"),
    MAX_OVERHEAD('O', "max overhead"),
    STACK_LIMIT('l', "stack limit"),
    ALLOCATION_POLICY('a', "allocation policy"),
    WINDOW_SIZE('w', "smoothing window size"),
    CUSTOM_MAJOR_RATIO('M', "custom major ratio"),
    CUSTOM_MINOR_RATIO('m', "custom minor ratio"),
    CUSTOM_MINOR_MAX_SIZE('n', "custom minor size limit");

    private static final int PAGE_WORDS = 512;
    private static final int MAX_MINOR_WORDS = 1 << 28;
    private static final int MAX_WINDOW = 50;
    private static final int BEST_FIT = 2;

    final char letter;
    final String description;

    Setting(char letter, String description) {
        this.letter = letter;
        this.description = description;
    }

    /** OCaml 5 keeps four fields of the record, but ignores them and reads them as 0. */
    boolean isIn(Release release) {
        return release.hasMajorHeapSettings() || "iOaw".indexOf(letter) < 0;
    }

    /** What a value that is out of range is taken to mean. */
    long normalize(Release release, long value) {
        if (this == MINOR_HEAP_SIZE) {
            int least = release.leastMinorHeapPages() * PAGE_WORDS;
            return Math.ceilDiv(Math.clamp(value, least, MAX_MINOR_WORDS), PAGE_WORDS) * (long) PAGE_WORDS;
        }
        if (this == WINDOW_SIZE) {
            return Math.clamp(value, 1, MAX_WINDOW);
        }
        if (this == ALLOCATION_POLICY && (value < 0 || value > BEST_FIT)) {
            return release.defaultsToBestFit() ? BEST_FIT : 0;
        }
        boolean ratio = this == SPACE_OVERHEAD || this == CUSTOM_MAJOR_RATIO || this == CUSTOM_MINOR_RATIO;
        return ratio && value == 0 ? 1 : value;
    }

    /** The value with its unit, for a verbose message. */
    String show(long value) {
        if (this == MINOR_HEAP_SIZE || (this == MAJOR_HEAP_INCREMENT && value > 1000)) {
            return value / 1024 + "k words";
        }
        return this == ALLOCATION_POLICY || this == WINDOW_SIZE ? Long.toString(value) : value + "%";
    }
}
