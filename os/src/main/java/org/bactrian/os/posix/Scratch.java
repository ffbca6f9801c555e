package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Native memory for the length of a call, with arbitrary contents. It is cut from a block that each thread keeps,
 * because an arena would allocate and clear a whole buffer for a read of a few bytes. Pages that stay untouched cost
 * nothing.
 */
final class Scratch implements AutoCloseable {
    final CallingThread thread = CallingThread.current();

    private final long start = thread.used;

    /** What the thread's block had no room for. */
    private @Nullable List<NativeBlock> overflow;

    private Scratch() {}

    /** Those of one thread must be closed in the reverse order. */
    static Scratch open() {
        return new Scratch();
    }

    MemorySegment allocate(long size) {
        return Libc.memory(reserve(size), size);
    }

    /** Like {@link #allocate}, but gives only the address. */
    long reserve(long size) {
        if (size > CallingThread.BLOCK_SIZE - thread.used) {
            return reserveApart(size);
        }
        long address = thread.block.start + thread.used;
        thread.used += (size + Long.BYTES - 1) & -Long.BYTES;
        return address;
    }

    private long reserveApart(long size) {
        overflow = overflow != null ? overflow : new ArrayList<>();
        overflow.add(new NativeBlock(size));
        return overflow.getLast().start;
    }

    /** The block in which it has reserved this address. */
    NativeBlock blockAt(long address) {
        if (overflow != null) {
            for (NativeBlock block : overflow) {
                if (block.start == address) {
                    return block;
                }
            }
        }
        return thread.block;
    }

    @Override
    public void close() {
        thread.used = start;
        if (overflow != null) {
            overflow.forEach(NativeBlock::free);
        }
    }
}
