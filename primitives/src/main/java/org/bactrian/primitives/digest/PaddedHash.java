package org.bactrian.primitives.digest;

import java.util.Arrays;

/**
 * The construction of Merkle and Damgård: the message is followed by a one bit, zeros, and its length in bits.
 *
 * <p>The count of bytes, the buffer and the state lie where digestif has them, so that a marshalled context means the
 * same to {@code ocamlrun}.
 */
public abstract class PaddedHash extends BlockHash {
    /**
     * Where the parts of a context start, in words, and the sizes of what is hashed, in bytes.
     *
     * @param lengthBytes the room for the length at the end of the last block
     */
    record Format(int contextWords, int bufferAt, int stateAt, int blockBytes, int lengthBytes, boolean bigEndian) {}

    private final Format format;
    private final int digestBytes;
    private final long[] initial;

    PaddedHash(Format format, int digestBytes, int scratchWords, long[] initial) {
        super(format.contextWords, format.blockBytes, format.bufferAt, scratchWords);
        this.format = format;
        this.digestBytes = digestBytes;
        this.initial = initial;
    }

    public final int digestBytes() {
        return digestBytes;
    }

    /** The bytes of the digest that a word of the state gives, the first one lowest. */
    long output(long word) {
        return word;
    }

    long count(long[] words, int context) {
        return words[context];
    }

    void setCount(long[] words, int context, long count) {
        words[context] = count;
    }

    @Override
    final void initialize(long[] words, int context) {
        System.arraycopy(initial, 0, words, context + format.stateAt, initial.length);
    }

    @Override
    final void update(long[] words, int context, long[] data, long address, int length) {
        long count = count(words, context);
        absorb(words, context, (int) count & blockBytes - 1, data, address, length, false);
        setCount(words, context, count + length);
    }

    @Override
    final byte[] digest(long[] words, int context) {
        long count = count(words, context);
        int waiting = (int) count & blockBytes - 1;
        long padded = count - waiting + blockBytes;
        int buffer = context + bufferAt;
        long[] scratch = newScratch();
        clearBuffer(words, context, waiting);
        PackedBytes.xor(words, 8L * buffer + waiting, 1, 0x80);
        if (waiting >= blockBytes - format.lengthBytes) {
            compress(words, context, words, buffer, scratch);
            clearBuffer(words, context, 0);
            padded += blockBytes;
        }
        words[buffer + blockBytes / 8 - 1] = format.bigEndian ? Long.reverseBytes(8 * count) : 8 * count;
        compress(words, context, words, buffer, scratch);
        setCount(words, context, padded);
        for (int i = 0; i < initial.length; i++) {
            scratch[i] = output(words[context + format.stateAt + i]);
        }
        return PackedBytes.unpack(scratch, 0, digestBytes);
    }

    /** Reverses the bytes in each half of a word. */
    static long swapHalves(long word) {
        return Long.rotateLeft(Long.reverseBytes(word), 32);
    }

    /** The first 32-bit words of the state that MD5, SHA-1 and RIPEMD-160 start with, in pairs. */
    static long[] countingState(int halves) {
        return Arrays.copyOf(new long[] {0xEFCDAB89_67452301L, 0x10325476_98BADCFEL, 0xC3D2E1F0L}, (halves + 1) / 2);
    }
}
