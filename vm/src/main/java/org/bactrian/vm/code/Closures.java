package org.bactrian.vm.code;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;

/** The layout of closures: a code address, from 4.12 on a word of closure info, and the variables. */
public final class Closures {
    /** The closure info of a closure with one function. */
    public static final long SIMPLE_INFO = 2 << 1 | 1;

    private Closures() {}

    /** The words before a simple closure's variables. */
    public static int prefix(Release release) {
        return release.hasClosureInfo() ? 2 : 1;
    }

    /** The closure info for variables that start this many words after the code address. */
    public static long info(int firstVariable) {
        return Values.ofInt(firstVariable);
    }

    /** A closure with no variables. */
    public static long of(Memory memory, Release release, long address) {
        return release.hasClosureInfo()
                ? memory.block(Tag.CLOSURE, address, SIMPLE_INFO)
                : memory.block(Tag.CLOSURE, address);
    }
}
