package org.bactrian.libraries.miragecrypto;

import java.util.function.Consumer;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** AES on whole blocks, and the counters of its modes. Both directions use the same round keys. */
final class AesPrimitives {
    private AesPrimitives() {}

    @Primitive("mc_aes_rk_size")
    static @Int int keysBytes(@Int long rounds) {
        if (rounds != 10 && rounds != 12 && rounds != 14) {
            throw Raise.invalidArgument("AES has 10, 12 or 14 rounds");
        }
        return ((int) rounds + 1) * Aes.STATE_BYTES;
    }

    /** After the key come the round keys and the number of rounds, and before version 1.0 an offset before those. */
    @Primitive({"mc_aes_derive_e_key", "mc_aes_derive_d_key"})
    static void expand(Memory memory, long key, long second, long third, long fourth) {
        boolean hasOffset = Values.isInt(second);
        long rounds = Values.toInt(hasOffset ? fourth : third);
        int size = keysBytes(rounds);
        byte[] secret = Octets.read(memory, key, hasOffset ? Values.toInt(second) : 0, 4 * ((int) rounds - 6));
        Octets.writeWords(memory, hasOffset ? third : second, 0, size, Aes.expand(secret));
    }

    @Primitive(value = "mc_aes_enc_bc", leaf = true)
    static void encrypt(
            Caller caller,
            long source,
            @Int long from,
            long target,
            @Int long to,
            long keys,
            @Int long rounds,
            @Int long blocks) {
        long[] expanded = roundKeys(caller.memory(), keys, rounds);
        transform(caller, source, from, target, to, blocks, state -> Aes.encrypt(expanded, state));
    }

    @Primitive(value = "mc_aes_dec_bc", leaf = true)
    static void decrypt(
            Caller caller,
            long source,
            @Int long from,
            long target,
            @Int long to,
            long keys,
            @Int long rounds,
            @Int long blocks) {
        long[] expanded = roundKeys(caller.memory(), keys, rounds);
        transform(caller, source, from, target, to, blocks, state -> Aes.decrypt(expanded, state));
    }

    private static long[] roundKeys(Memory memory, long keys, long rounds) {
        long[] words = new long[keysBytes(rounds) / 8];
        Octets.readWords(memory, keys, 0, 8 * words.length, words);
        return words;
    }

    private static void transform(
            Caller caller, long source, long from, long target, long to, long blocks, Consumer<long[]> cipher) {
        Memory memory = caller.memory();
        long length = checkBlocks(memory, source, from, blocks, 16);
        Octets.check(memory, target, to, length);
        long[] state = new long[8];
        for (long done = 0; done < length; done += Aes.STATE_BYTES) {
            int count = (int) Math.min(length - done, Aes.STATE_BYTES);
            Octets.readWords(memory, source, from + done, count, state);
            cipher.accept(state);
            Octets.writeWords(memory, target, to + done, count, state);
            caller.checkStopped();
        }
    }

    /** Checks that a buffer has so many blocks of a size, and returns their bytes. */
    static long checkBlocks(Memory memory, long buffer, long offset, long blocks, int size) {
        Bounds.check(0, blocks, Long.MAX_VALUE / size);
        Octets.check(memory, buffer, offset, blocks * size);
        return blocks * size;
    }

    @Primitive("mc_count_8_be")
    static void count64(Memory memory, long counter, long target, @Int long offset, @Int long blocks) {
        count(memory, counter, target, offset, blocks, 8, -1);
    }

    @Primitive("mc_count_16_be")
    static void count128(Memory memory, long counter, long target, @Int long offset, @Int long blocks) {
        count(memory, counter, target, offset, blocks, 16, -1);
    }

    @Primitive("mc_count_16_be_4")
    static void count32(Memory memory, long counter, long target, @Int long offset, @Int long blocks) {
        count(memory, counter, target, offset, blocks, 16, 0xFFFF_FFFFL);
    }

    /** Writes consecutive big-endian numbers. Of their last word only the bits of the mask count. */
    private static void count(Memory memory, long counter, long target, long offset, long blocks, int size, long mask) {
        long length = checkBlocks(memory, target, offset, blocks, size);
        long[] block = new long[2];
        int last = size / 8 - 1;
        Octets.readWords(memory, counter, 0, size, block);
        for (long done = 0; done < length; done += size) {
            Octets.writeWords(memory, target, offset + done, size, block);
            long low = Long.reverseBytes(block[last]);
            long carry = (low & ~(low + 1) & mask) >>> 63;
            block[0] = Long.reverseBytes(Long.reverseBytes(block[0]) + carry);
            block[last] = Long.reverseBytes(low & ~mask | low + 1 & mask);
        }
    }

    @Primitive({"mc_xor_into_bytes", "mc_xor_into"})
    static void xor(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        Octets.xor(memory, source, from, target, to, length);
    }
}
