package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Poly1305, from RFC 8439. A number modulo 2¹³⁰ − 5 has five limbs of 26 bits, which may be slightly too large. */
final class Poly1305Primitives {
    // These are the words of a context at which its parts start.
    private static final int SUM = 0;
    private static final int FACTOR = 5;
    private static final int OFFSET = 10;
    private static final int BLOCK = 12;
    private static final int WAITING = 14;
    private static final int WORDS = 15;

    private static final int BLOCK_BYTES = 16;
    private static final long LIMB = (1 << 26) - 1;

    private Poly1305Primitives() {}

    @Primitive("mc_poly1305_ctx_size")
    static @Int int contextBytes(long unit) {
        return 8 * WORDS;
    }

    @Primitive("mc_poly1305_mac_size")
    static @Int int tagBytes(long unit) {
        return BLOCK_BYTES;
    }

    @Primitive("mc_poly1305_init")
    static void start(Memory memory, long context, long key, @Int long offset) {
        long[] secret = new long[4];
        Octets.readWords(memory, key, offset, 32, secret);
        long[] state = new long[WORDS];
        add(state, FACTOR, secret[0] & 0x0FFF_FFFC_0FFF_FFFFL, secret[1] & 0x0FFF_FFFC_0FFF_FFFCL);
        System.arraycopy(secret, 2, state, OFFSET, 2);
        Octets.writeWords(memory, context, 0, 8 * WORDS, state);
    }

    @Primitive(value = "mc_poly1305_update", leaf = true)
    static void feed(Caller caller, long context, long source, @Int long offset, @Int long length) {
        Memory memory = caller.memory();
        Octets.check(memory, source, offset, length);
        long[] state = load(memory, context);
        long[] piece = new long[1];
        int waiting = (int) state[WAITING] & BLOCK_BYTES - 1;
        for (long done = 0; done < length; ) {
            int count = (int) Math.min(8 - (waiting & 7), length - done);
            Octets.readWords(memory, source, offset + done, count, piece);
            state[BLOCK + waiting / 8] |= piece[0] << 8 * waiting;
            done += count;
            waiting = waiting + count & BLOCK_BYTES - 1;
            if (waiting == 0) {
                state[SUM + 4] += 1 << 24;
                absorb(state);
                caller.checkStopped();
            }
        }
        state[WAITING] = waiting;
        Octets.writeWords(memory, context, 0, 8 * WORDS, state);
    }

    @Primitive("mc_poly1305_finalize")
    static void finish(Memory memory, long context, long target, @Int long offset) {
        long[] state = load(memory, context);
        int waiting = (int) state[WAITING] & BLOCK_BYTES - 1;
        if (waiting > 0) {
            state[BLOCK + waiting / 8] |= 1L << 8 * waiting;
            absorb(state);
        }
        // The sum is below twice the modulus. It has reached the modulus if adding 5 carries out of 130 bits.
        long carry = 5;
        for (int i = 0; i < 5; i++) {
            carry = carry + state[SUM + i] >>> 26;
        }
        add(state, SUM, state[OFFSET], state[OFFSET + 1]);
        carry *= 5;
        for (int i = 0; i < 5; i++) {
            carry += state[SUM + i];
            state[SUM + i] = carry & LIMB;
            carry >>>= 26;
        }
        long[] tag = {
            state[SUM] | state[SUM + 1] << 26 | state[SUM + 2] << 52,
            state[SUM + 2] >>> 12 | state[SUM + 3] << 14 | state[SUM + 4] << 40
        };
        Octets.writeWords(memory, target, offset, BLOCK_BYTES, tag);
    }

    private static long[] load(Memory memory, long context) {
        long[] state = new long[WORDS];
        Octets.readWords(memory, context, 0, 8 * WORDS, state);
        return state;
    }

    private static void add(long[] state, int at, long low, long high) {
        state[at] += low & LIMB;
        state[at + 1] += low >>> 26 & LIMB;
        state[at + 2] += (low >>> 52 | high << 12) & LIMB;
        state[at + 3] += high >>> 14 & LIMB;
        state[at + 4] += high >>> 40;
    }

    /** Adds the block to the sum, clears it, and multiplies. */
    private static void absorb(long[] state) {
        add(state, SUM, state[BLOCK], state[BLOCK + 1]);
        state[BLOCK] = 0;
        state[BLOCK + 1] = 0;
        long h0 = state[SUM];
        long h1 = state[SUM + 1];
        long h2 = state[SUM + 2];
        long h3 = state[SUM + 3];
        long h4 = state[SUM + 4];
        long r0 = state[FACTOR];
        long r1 = state[FACTOR + 1];
        long r2 = state[FACTOR + 2];
        long r3 = state[FACTOR + 3];
        long r4 = state[FACTOR + 4];
        long d0 = h0 * r0 + 5 * (h1 * r4 + h2 * r3 + h3 * r2 + h4 * r1);
        long d1 = h0 * r1 + h1 * r0 + 5 * (h2 * r4 + h3 * r3 + h4 * r2) + (d0 >>> 26);
        long d2 = h0 * r2 + h1 * r1 + h2 * r0 + 5 * (h3 * r4 + h4 * r3) + (d1 >>> 26);
        long d3 = h0 * r3 + h1 * r2 + h2 * r1 + h3 * r0 + 5 * h4 * r4 + (d2 >>> 26);
        long d4 = h0 * r4 + h1 * r3 + h2 * r2 + h3 * r1 + h4 * r0 + (d3 >>> 26);
        long lowest = (d0 & LIMB) + 5 * (d4 >>> 26);
        state[SUM] = lowest & LIMB;
        state[SUM + 1] = (d1 & LIMB) + (lowest >>> 26);
        state[SUM + 2] = d2 & LIMB;
        state[SUM + 3] = d3 & LIMB;
        state[SUM + 4] = d4 & LIMB;
    }
}
