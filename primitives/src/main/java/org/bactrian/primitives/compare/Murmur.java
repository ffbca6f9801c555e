package org.bactrian.primitives.compare;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;

/** The steps of MurmurHash3 (32 bits), and how OCaml feeds its scalars to it. Each takes the hash so far. */
public final class Murmur {
    private static final long CANONICAL_NAN = 0x7FF0_0000_0000_0001L;
    private static final int CANONICAL_SINGLE_NAN = 0x7F80_0001;

    private Murmur() {}

    public static int mix(int hash, int data) {
        int scrambled = Integer.rotateLeft(data * 0xCC9E2D51, 15) * 0x1B873593;
        return Integer.rotateLeft(hash ^ scrambled, 13) * 5 + 0xE6546B64;
    }

    /** One step for a machine word. A word that fits in 32 bits hashes as on a 32-bit machine. */
    public static int mixWord(int hash, long word) {
        return mix(hash, (int) (word ^ word >> 32 ^ word >> 63));
    }

    public static int mixHalves(int hash, long bits) {
        return mix(mix(hash, (int) bits), (int) (bits >>> 32));
    }

    /** Floats that {@code compare} takes for equal hash alike: all nans, and both zeros. */
    public static int mixDouble(int hash, double number) {
        return mixHalves(hash, Double.isNaN(number) ? CANONICAL_NAN : Double.doubleToRawLongBits(number + 0.0));
    }

    public static int mixSingle(int hash, float number) {
        return mix(hash, Float.isNaN(number) ? CANONICAL_SINGLE_NAN : Float.floatToRawIntBits(number + 0.0f));
    }

    public static int mixString(int hash, Memory memory, long string) {
        long[] words = memory.words;
        int last = Values.index(string) + memory.wosize(string) - 1;
        int mixed = hash;
        for (int i = Values.index(string); i < last; i++) {
            mixed = mixHalves(mixed, words[i]);
        }
        long tail = words[last];
        int tailLength = 7 - (int) (tail >>> 56);
        if (tailLength > 0) {
            mixed = mix(mixed, (int) tail);
        }
        if (tailLength > 4) {
            mixed = mix(mixed, (int) (tail >>> 32) & 0xFF_FFFF);
        }
        return mixed ^ 8 * (last - Values.index(string)) + tailLength;
    }

    /** The final avalanche, cut to the 30 bits that are a positive {@code int} on every machine. */
    public static int finish(int hash) {
        int first = (hash ^ hash >>> 16) * 0x85EBCA6B;
        int second = (first ^ first >>> 13) * 0xC2B2AE35;
        return (second ^ second >>> 16) & 0x3FFF_FFFF;
    }
}
