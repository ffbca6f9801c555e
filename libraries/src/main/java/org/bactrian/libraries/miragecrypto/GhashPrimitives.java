package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The hash of GCM, from NIST SP 800-38D. Here bit {@code i} of two words is the coefficient of x to the power i. */
final class GhashPrimitives {
    private static final int BLOCK_BYTES = 16;
    private static final long EVERY_FOURTH = 0x1111_1111_1111_1111L;

    private GhashPrimitives() {}

    @Primitive("mc_ghash_key_size")
    static @Int int keyBytes(long unit) {
        return BLOCK_BYTES;
    }

    /** After the key comes a buffer, and before version 1.0 an offset before that. */
    @Primitive("mc_ghash_init_key")
    static void prepare(Memory memory, long key, long second, long third) {
        boolean hasOffset = Values.isInt(second);
        byte[] secret = Octets.read(memory, key, hasOffset ? Values.toInt(second) : 0, BLOCK_BYTES);
        Octets.write(memory, hasOffset ? third : second, 0, secret);
    }

    /** Zeros fill the last block. */
    @Primitive(value = "mc_ghash", leaf = true)
    static void absorb(Caller caller, long key, long hash, long source, @Int long offset, @Int long length) {
        Memory memory = caller.memory();
        Octets.check(memory, source, offset, length);
        long[] factor = new long[2];
        long[] sum = new long[2];
        long[] block = new long[2];
        Octets.readWords(memory, key, 0, BLOCK_BYTES, factor);
        Octets.readWords(memory, hash, 0, BLOCK_BYTES, sum);
        for (long done = 0; done < length; done += BLOCK_BYTES) {
            block[1] = 0;
            Octets.readWords(memory, source, offset + done, (int) Math.min(length - done, BLOCK_BYTES), block);
            multiply(
                    sum,
                    reflect(sum[0] ^ block[0]),
                    reflect(sum[1] ^ block[1]),
                    reflect(factor[0]),
                    reflect(factor[1]));
            caller.checkStopped();
        }
        Octets.writeWords(memory, hash, 0, BLOCK_BYTES, sum);
    }

    /** Reverses the bits in each byte, since GCM counts them from the highest. */
    private static long reflect(long word) {
        return Long.reverse(Long.reverseBytes(word));
    }

    /** Stores the reflected product modulo x¹²⁸ + x⁷ + x² + x + 1. It takes three products of words, as Karatsuba does. */
    private static void multiply(long[] result, long a0, long a1, long b0, long b1) {
        long p0 = low(a0, b0);
        long p3 = high(a1, b1);
        long middle = high(a0, b0) ^ low(a1, b1);
        long p1 = middle ^ p0 ^ low(a0 ^ a1, b0 ^ b1);
        long p2 = middle ^ p3 ^ high(a0 ^ a1, b0 ^ b1) ^ overflow(p3);
        result[0] = reflect(p0 ^ fold(p2));
        result[1] = reflect(p1 ^ fold(p3) ^ overflow(p2));
    }

    private static long fold(long word) {
        return word ^ word << 1 ^ word << 2 ^ word << 7;
    }

    private static long overflow(long word) {
        return word >>> 63 ^ word >>> 62 ^ word >>> 57;
    }

    private static long high(long a, long b) {
        return Long.reverse(low(Long.reverse(a), Long.reverse(b))) >>> 1;
    }

    /** The low word of a product without carries. With three zeros after each bit, no carry reaches the next. */
    private static long low(long a, long b) {
        return part(a, b, 0) | part(a, b, 1) | part(a, b, 2) | part(a, b, 3);
    }

    private static long part(long a, long b, int residue) {
        long sum = (a & EVERY_FOURTH) * (b & EVERY_FOURTH << residue)
                ^ (a & EVERY_FOURTH << 1) * (b & EVERY_FOURTH << (residue + 3 & 3))
                ^ (a & EVERY_FOURTH << 2) * (b & EVERY_FOURTH << (residue + 2 & 3))
                ^ (a & EVERY_FOURTH << 3) * (b & EVERY_FOURTH << (residue + 1 & 3));
        return sum & EVERY_FOURTH << residue;
    }
}
