package org.bactrian.os.posix;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.bactrian.os.abi.Errno;
import org.jspecify.annotations.Nullable;

/**
 * Native memory for the length of a call, with arbitrary contents. It is cut from a block that each thread keeps,
 * because an arena would allocate and clear a whole buffer for a read of a few bytes.
 */
final class Scratch implements AutoCloseable {
    /** A channel's buffer, and room for the call's other arguments. */
    private static final int BLOCK_SIZE = 72 << 10;

    private static final ThreadLocal<Block> BLOCKS = ThreadLocal.withInitial(Block::new);

    private final Block block;
    private final long start;
    private @Nullable Arena overflow;
    private long sparse;

    private static final class Block {
        private final MemorySegment memory = Arena.ofAuto().allocate(BLOCK_SIZE, Long.BYTES);
        private long used;
    }

    private Scratch(Block block) {
        this.block = block;
        start = block.used;
    }

    /** Those of one thread must be closed in the reverse order. */
    static Scratch open() {
        return new Scratch(BLOCKS.get());
    }

    MemorySegment allocate(long size) {
        if (size > BLOCK_SIZE - block.used) {
            overflow = overflow != null ? overflow : Arena.ofConfined();
            return overflow.allocate(size, Long.BYTES);
        }
        MemorySegment slice = block.memory.asSlice(block.used, size);
        block.used += Math.ceilDiv(size, Long.BYTES) * Long.BYTES;
        return slice;
    }

    /** Like {@link #allocate}, but the pages that stay untouched cost nothing. It may be called once. */
    MemorySegment allocateSparse(long size) {
        if (size <= BLOCK_SIZE - block.used) {
            return allocate(size);
        }
        sparse = Libc.invoke("malloc", size);
        if (sparse == 0) {
            throw Errno.ENOMEM.error();
        }
        return Libc.memory(sparse, size);
    }

    @Override
    public void close() {
        if (sparse != 0) {
            Libc.invoke("free", sparse);
        }
        block.used = start;
        if (overflow != null) {
            overflow.close();
        }
    }
}
