package org.bactrian.gc.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Atomic access to the heap's words. Only a heap with several domains loads this class, which takes milliseconds. */
public final class SharedAccess {
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    private SharedAccess() {}

    public static long get(long[] words, int index) {
        return (long) WORD.getVolatile(words, index);
    }

    public static boolean compareAndSet(long[] words, int index, long expected, long word) {
        return WORD.compareAndSet(words, index, expected, word);
    }

    /** Replaces the masked bits of a word, whatever other domains do to the rest of it. */
    public static void setBits(long[] words, int index, long mask, long bits) {
        long word;
        do {
            word = get(words, index);
        } while (!compareAndSet(words, index, word, word & ~mask | bits & mask));
    }
}
