package org.bactrian.primitives.digest;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * A hash function without state of its own. The state of one computation, its <i>context</i>, is a run of words in an
 * array, normally a string or an abstract block of the heap.
 *
 * <p>Invariant: whatever a context holds, no word outside it changes.
 */
public abstract class HashFunction {
    /** So many bytes of a string are hashed between two checks for a stop. */
    private static final int STRING_STEP = 1 << 20;

    /** So many bytes of a bigarray are copied at a time. */
    private static final int BIGARRAY_STEP = 1 << 12;

    private final int contextWords;

    HashFunction(int contextWords) {
        this.contextWords = contextWords;
    }

    /** Sets up a context that is all zeros. */
    abstract void initialize(long[] words, int context);

    /** Hashes the {@link PackedBytes} at an address. */
    abstract void update(long[] words, int context, long[] data, long address, int length);

    abstract byte[] digest(long[] words, int context);

    public final int contextBytes() {
        return 8 * contextWords;
    }

    public final void start(Memory memory, long context) {
        initialize(memory.words, cleared(memory, context));
    }

    /** Hashes a range of a string or a bigarray. It reaches no safepoint. */
    public final void feed(Caller caller, long context, long buffer, long offset, long length) {
        Memory memory = caller.memory();
        feed(caller, memory.words, locate(memory, context), buffer, offset, length);
    }

    final void feed(Caller caller, long[] words, int context, long buffer, long offset, long length) {
        Memory memory = caller.memory();
        Octets.check(memory, buffer, offset, length);
        long[] copy = Octets.isString(memory, buffer) ? null : new long[(int) Math.min(length, BIGARRAY_STEP) / 8 + 1];
        int step = copy == null ? STRING_STEP : BIGARRAY_STEP;
        for (long done = 0; done < length; done += step) {
            int count = (int) Math.min(length - done, step);
            if (done > 0) {
                caller.checkStopped();
            }
            if (copy == null) {
                update(words, context, memory.words, buffer + offset + done, count);
            } else {
                Octets.readWords(memory, buffer, offset + done, count, copy);
                update(words, context, copy, 0, count);
            }
        }
    }

    /** Pads the message and returns its digest. */
    public final byte[] finish(Memory memory, long context) {
        return digest(memory.words, locate(memory, context));
    }

    /** {@link #finish} into a string or a bigarray. */
    public final void finishInto(Memory memory, long context, long buffer, long offset) {
        Octets.write(memory, buffer, offset, finish(memory, context));
    }

    /** The index of a context in the heap. Its block has a word more, which in a string holds the padding. */
    final int locate(Memory memory, long context) {
        boolean isRaw = memory.hasTag(context, Tag.STRING) || memory.hasTag(context, Tag.ABSTRACT);
        if (!isRaw || memory.wosize(context) <= contextWords) {
            throw damaged();
        }
        return Values.index(context);
    }

    final int cleared(Memory memory, long context) {
        int index = locate(memory, context);
        Arrays.fill(memory.words, index, index + contextWords, 0);
        return index;
    }

    /** A number from a context, which has to lie between zero and a limit. */
    static int atMost(long number, int limit) {
        if (number < 0 || number > limit) {
            throw damaged();
        }
        return (int) number;
    }

    private static Raise damaged() {
        return Raise.invalidArgument("the context of a hash function is damaged");
    }
}
