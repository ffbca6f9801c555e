package org.bactrian.primitives.digest;

/** A hash function that compresses whole blocks, and keeps the bytes that wait for one in a buffer in its context. */
public abstract class BlockHash extends HashFunction {
    final int blockBytes;

    /** The word of the context at which the buffer starts. */
    final int bufferAt;

    private final int scratchWords;

    BlockHash(int contextWords, int blockBytes, int bufferAt, int scratchWords) {
        super(contextWords);
        this.blockBytes = blockBytes;
        this.bufferAt = bufferAt;
        this.scratchWords = scratchWords;
    }

    /** Takes in the block that starts at a word of the data. */
    abstract void compress(long[] words, int context, long[] data, int block, long[] scratch);

    /** Room for {@link #compress} to work in. A block that does not start at a word is copied to the part after that. */
    final long[] newScratch() {
        return new long[scratchWords + blockBytes / 8];
    }

    /**
     * Compresses the waiting bytes and the new ones as far as they make blocks, and returns how many wait now.
     *
     * @param keepsLast whether a block waits until a byte follows it, because the last one is treated differently
     */
    final int absorb(long[] words, int context, int waiting, long[] data, long address, int length, boolean keepsLast) {
        long buffer = 8L * (context + bufferAt);
        int enough = keepsLast ? blockBytes + 1 : blockBytes;
        if (waiting + length < enough) {
            PackedBytes.copy(data, address, words, buffer + waiting, length);
            return waiting + length;
        }
        long[] scratch = newScratch();
        int done = 0;
        if (waiting > 0) {
            done = blockBytes - waiting;
            PackedBytes.copy(data, address, words, buffer + waiting, done);
            compress(words, context, words, context + bufferAt, scratch);
        }
        int shift = 8 * ((int) (address + done) & 7);
        for (; length - done >= enough; done += blockBytes) {
            int block = (int) (address + done >> 3);
            if (shift == 0) {
                compress(words, context, data, block, scratch);
            } else {
                for (int i = 0; i < blockBytes / 8; i++) {
                    scratch[scratchWords + i] = data[block + i] >>> shift | data[block + i + 1] << -shift;
                }
                compress(words, context, scratch, scratchWords, scratch);
            }
        }
        PackedBytes.copy(data, address + done, words, buffer, length - done);
        return length - done;
    }

    /** Clears the buffer after so many bytes. */
    final void clearBuffer(long[] words, int context, int kept) {
        PackedBytes.clear(words, 8L * (context + bufferAt) + kept, context + bufferAt + blockBytes / 8);
    }
}
