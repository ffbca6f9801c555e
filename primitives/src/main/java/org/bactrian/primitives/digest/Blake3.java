package org.bactrian.primitives.digest;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;

/**
 * BLAKE3, from O'Connor, Aumasson, Neves and Wilcox-O'Hearn, "BLAKE3: one function, fast everywhere".
 *
 * <p>Invariant: the stack of a context has the chaining value of one complete subtree for each bit that is set in the
 * number of finished chunks, the largest at the bottom.
 */
public final class Blake3 extends BlockHash {
    public static final Blake3 BLAKE3 = new Blake3();

    // These are the words of a context at which its parts start.
    private static final int KEY = 0;
    private static final int CHAIN = 4;
    private static final int BUFFER = 8;
    private static final int BLOCKS = 16;
    private static final int WAITING = 17;
    private static final int MODE = 18;
    private static final int STACK = 19;

    private static final int MAXIMUM_DEPTH = 54;
    private static final int CHUNK_BLOCKS = 16;
    private static final int BLOCK_BYTES = 64;
    private static final int KEY_BYTES = 32;

    // These flags tell the compression function what a block is.
    private static final int CHUNK_START = 1;
    private static final int CHUNK_END = 2;
    private static final int PARENT = 4;
    private static final int ROOT = 8;
    private static final int KEYED_HASH = 16;
    private static final int DERIVE_KEY_CONTEXT = 32;
    private static final int DERIVE_KEY_MATERIAL = 64;

    private static final long PERMUTATION = 0x263A704D1BC59EF8L;
    private static final long[] INITIAL = PrimeRoots.halves(0, 32);
    private static final long[] SCHEDULE = new long[7];

    static {
        SCHEDULE[0] = 0x0123456789ABCDEFL;
        for (int round = 1; round < SCHEDULE.length; round++) {
            for (int i = 0; i < 16; i++) {
                SCHEDULE[round] = SCHEDULE[round] << 4
                        | BlakeRounds.digit(SCHEDULE[round - 1], BlakeRounds.digit(PERMUTATION, i));
            }
        }
    }

    private Blake3() {
        super(STACK + 4 * (MAXIMUM_DEPTH + 1), BLOCK_BYTES, BUFFER, BlakeRounds.WORDS);
    }

    /** Starts a keyed hash, with 32 bytes of a string. */
    public void startKeyed(Memory memory, long context, long key, long offset) {
        long[] keyWords = new long[4];
        Octets.readWords(memory, key, offset, KEY_BYTES, keyWords);
        initialize(memory.words, cleared(memory, context), keyWords, KEYED_HASH);
    }

    /** Starts to derive a key for the purpose that a range of a string names. */
    public void startDeriving(Caller caller, long context, long purpose, long offset, long length) {
        Memory memory = caller.memory();
        initialize(memory.words, cleared(memory, context), INITIAL, DERIVE_KEY_CONTEXT);
        feed(caller, context, purpose, offset, length);
        long[] key = output(root(memory.words, locate(memory, context)), 0);
        initialize(memory.words, cleared(memory, context), key, DERIVE_KEY_MATERIAL);
    }

    /** Fills a range of a buffer with the endless output from some position on. The context does not change. */
    public void extend(Caller caller, long context, long position, long buffer, long offset, long length) {
        Memory memory = caller.memory();
        Octets.check(memory, buffer, offset, length);
        Node root = root(memory.words, locate(memory, context));
        for (long done = 0; done < length; ) {
            int skipped = (int) (position + done) & BLOCK_BYTES - 1;
            int count = (int) Math.min(BLOCK_BYTES - skipped, length - done);
            byte[] block = PackedBytes.unpack(output(root, position + done >>> 6), 0, BLOCK_BYTES);
            Octets.write(memory, buffer, offset + done, Arrays.copyOfRange(block, skipped, skipped + count));
            done += count;
            caller.checkStopped();
        }
    }

    @Override
    void initialize(long[] words, int context) {
        initialize(words, context, INITIAL, 0);
    }

    private static void initialize(long[] words, int context, long[] key, int mode) {
        System.arraycopy(key, 0, words, context + KEY, 4);
        System.arraycopy(key, 0, words, context + CHAIN, 4);
        words[context + MODE] = mode;
    }

    @Override
    void update(long[] words, int context, long[] data, long address, int length) {
        int waiting = atMost(words[context + WAITING], BLOCK_BYTES);
        words[context + WAITING] = absorb(words, context, waiting, data, address, length, true);
    }

    /** More input follows the block, so neither its chunk nor a subtree that it completes is the root. */
    @Override
    void compress(long[] words, int context, long[] data, int block, long[] v) {
        long blocks = words[context + BLOCKS]++;
        long chunks = blocks >>> 4;
        boolean endsChunk = (blocks + 1) % CHUNK_BLOCKS == 0;
        mix(
                words,
                context + CHAIN,
                data,
                block,
                chunks,
                BLOCK_BYTES,
                flags(words, context, blocks) | (endsChunk ? CHUNK_END : 0),
                v);
        if (!endsChunk) {
            store(v, words, context + CHAIN);
            return;
        }
        int top = context + STACK + 4 * depth(chunks);
        store(v, words, top);
        for (long rest = chunks; (rest & 1) != 0; rest >>>= 1) {
            top -= 4;
            mix(words, context + KEY, words, top, 0, BLOCK_BYTES, words[context + MODE] | PARENT, v);
            store(v, words, top);
        }
        System.arraycopy(words, context + KEY, words, context + CHAIN, 4);
    }

    @Override
    byte[] digest(long[] words, int context) {
        return PackedBytes.unpack(output(root(words, context), 0), 0, KEY_BYTES);
    }

    /** What is left to compress of a chunk or a parent. */
    private record Node(long[] chain, long[] block, int length, long flags) {}

    private Node root(long[] words, int context) {
        long blocks = words[context + BLOCKS];
        int waiting = atMost(words[context + WAITING], BLOCK_BYTES);
        long[] block = Arrays.copyOfRange(words, context + BUFFER, context + BUFFER + 8);
        PackedBytes.clear(block, waiting, 8);
        long[] chain = Arrays.copyOfRange(words, context + CHAIN, context + CHAIN + 4);
        Node node = new Node(chain, block, waiting, flags(words, context, blocks) | CHUNK_END);
        long counter = blocks >>> 4;
        for (int level = depth(counter) - 1; level >= 0; level--) {
            long[] v = newScratch();
            mix(node.chain, 0, node.block, 0, counter, node.length, node.flags, v);
            System.arraycopy(words, context + STACK + 4 * level, block, 0, 4);
            store(v, block, 4);
            System.arraycopy(words, context + KEY, chain, 0, 4);
            node = new Node(chain, block, BLOCK_BYTES, words[context + MODE] | PARENT);
            counter = 0;
        }
        return node;
    }

    /** The block of output with this number. */
    private long[] output(Node root, long number) {
        long[] v = newScratch();
        mix(root.chain, 0, root.block, 0, number, root.length, root.flags | ROOT, v);
        long[] output = new long[8];
        store(v, output, 0);
        for (int i = 0; i < 4; i++) {
            output[4 + i] = PackedBytes.pair((int) v[8 + 2 * i], (int) v[9 + 2 * i]) ^ root.chain[i];
        }
        return output;
    }

    private static int depth(long chunks) {
        return atMost(Long.bitCount(chunks), MAXIMUM_DEPTH);
    }

    private static long flags(long[] words, int context, long blocks) {
        return words[context + MODE] | (blocks % CHUNK_BLOCKS == 0 ? CHUNK_START : 0);
    }

    private static void mix(
            long[] words, int chain, long[] data, int block, long counter, int length, long flags, long[] v) {
        PackedBytes.spread(words, chain, 4, v, 0);
        PackedBytes.spread(INITIAL, 0, 2, v, 8);
        PackedBytes.spread(data, block, 8, v, BlakeRounds.MESSAGE);
        v[12] = counter;
        v[13] = counter >>> 32;
        v[14] = length;
        v[15] = flags;
        BlakeRounds.narrow(v, SCHEDULE);
    }

    /** Stores the chaining value that {@link #mix} has left. */
    private static void store(long[] v, long[] words, int index) {
        for (int i = 0; i < 4; i++) {
            words[index + i] = BlakeRounds.folded(v, i);
        }
    }
}
