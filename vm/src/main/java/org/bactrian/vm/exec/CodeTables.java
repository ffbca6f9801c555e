package org.bactrian.vm.exec;

import java.util.Arrays;
import org.bactrian.vm.code.Placement;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a {@link CodeSpace}, as running code reads them. The first two are indexed by pc and the rest by the
 * number of a function or loop.
 *
 * <p>Invariant: every target leads into this {@code code}. When the code needs a longer array, the targets are copied with
 * it, so a domain that still has the old tables merely finds a function unlinked.
 *
 * @param code the linked translations, each starting at a multiple of {@link #GRANULE}
 * @param placements for each granule, the translation that lies there
 * @param functions where each function is linked, if it is
 * @param targets how the interpreter calls each: the pc in the high half, and the arity in the low half. That is zero until
 *     the function is linked, and negated once it is compiled, so that the dispatch loop leaves the call to its driver.
 * @param entries how compiled code calls each
 * @param counters the runs that are left before each is considered for compilation; a negative one never is
 */
record CodeTables(
        int[] code,
        @Nullable Placement[] placements,
        @Nullable Placement[] functions,
        long[] targets,
        Entry[] entries,
        int[] counters) {
    static final int GRANULE = 8;

    static CodeTables empty() {
        return new CodeTables(new int[0], new Placement[0], new Placement[0], new long[0], new Entry[0], new int[0]);
    }

    static long target(int arity, int pc) {
        return (long) pc << 32 | Integer.toUnsignedLong(arity);
    }

    /** The translation around a pc. */
    Placement placementAt(int pc) {
        Placement placement = placements[pc / GRANULE];
        if (placement == null) {
            throw Placement.corruptStack();
        }
        return placement;
    }

    /** Tables with a copy of the code that has room for so many granules. */
    CodeTables withGranules(int granules) {
        return new CodeTables(
                Arrays.copyOf(code, granules * GRANULE),
                Arrays.copyOf(placements, granules),
                functions,
                targets.clone(),
                entries,
                counters);
    }

    /** Tables with a copy of what is kept by number, with room for so many numbers. */
    CodeTables withNumbers(int count) {
        return new CodeTables(
                code,
                placements,
                Arrays.copyOf(functions, count),
                Arrays.copyOf(targets, count),
                Arrays.copyOf(entries, count),
                Arrays.copyOf(counters, count));
    }
}
