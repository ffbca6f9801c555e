package org.bactrian.vm.exec;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.vm.code.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Makes one thread's fibers, and uses them again when they have finished.
 *
 * <p>The value for a fiber is a custom block, so the collector scans a suspended fiber and frees an abandoned one. To
 * make that block and a stack costs several times as much as the rest of installing a handler.
 *
 * <p>Invariant: the collector has not scanned the thread since any spare fiber finished. So its block is still alive and
 * in place, without being a root.
 */
final class FiberSupply {
    /** A spare fiber keeps a stack of up to so many words. */
    private static final int SPARE_WORDS = 512;

    /** A thread that only finishes the fibers of others would otherwise keep them all. */
    private static final int MAX_SPARES_WORDS = 8192;

    /** Extensions leave this part of the JVM's heap to everything else. */
    private static final int RESERVED_PART = 16;

    private final DomainState state;

    /** The first spare fiber. Each has the next as its {@link Fiber#nextSpare}. */
    private @Nullable Fiber spare;

    private int sparesWords;

    /** The stacks of finished extensions, for as long as the JVM has not needed their memory. */
    private final Deque<WeakReference<long[]>> longStacks = new ArrayDeque<>(0);

    private enum Kind implements CustomOperations {
        PLAIN,
        METERED;

        @Override
        public String identifier() {
            return "_fiber";
        }

        @Override
        public boolean isFinalized() {
            return this == METERED;
        }

        @Override
        public void finalizeBlock(Memory memory, long block) {
            memory.unwrap(block, Fiber.class).setMeter(null);
        }
    }

    FiberSupply(DomainState state) {
        this.state = state;
    }

    /** A fiber that waits for its first call. Its handlers are arbitrary. */
    Fiber take() {
        Fiber fiber = spare;
        if (fiber == null) {
            return make(state.engine().stackMeter());
        }
        sparesWords -= fiber.stack.length;
        spare = fiber.nextSpare;
        fiber.nextSpare = null;
        return fiber;
    }

    private Fiber make(@Nullable LongConsumer meter) {
        Fiber fiber = new Fiber(state.engine().code());
        fiber.block = state.wrap(meter == null ? Kind.PLAIN : Kind.METERED, fiber, 1, 0);
        fiber.setMeter(meter);
        return fiber;
    }

    /** An extension of a fiber, with a stack of this length, or null if the JVM has no room for that. */
    @Nullable
    Fiber extension(Fiber full, int words) {
        int base = full.base + full.fp;
        long[] stack = longStack(words, base);
        if (stack == null) {
            return null;
        }
        Fiber extension = make(full.meter());
        stack[Frame.LINK] = Fiber.BOTTOM;
        extension.replaceStack(stack);
        extension.base = base;
        return extension;
    }

    private long @Nullable [] longStack(int words, int depth) {
        while (words == Fiber.FULL_SIZE && !longStacks.isEmpty()) {
            long[] stack = longStacks.pop().get();
            if (stack != null) {
                return stack;
            }
        }
        // A recursion that allocates makes the heap grow, by copying. That must not fail before the stack does.
        long forHeap = Math.min(depth, 2L * state.words.length);
        try {
            return hasRoom((words + forHeap) * Long.BYTES) ? new long[words] : null;
        } catch (OutOfMemoryError e) {
            return null;
        }
    }

    /** To go on until an allocation fails would let one fail in any other thread of the JVM too. */
    private static boolean hasRoom(long bytes) {
        if (available() < bytes) {
            System.gc();
        }
        return available() >= bytes;
    }

    private static long available() {
        Runtime jvm = Runtime.getRuntime();
        return jvm.maxMemory() - jvm.maxMemory() / RESERVED_PART - jvm.totalMemory() + jvm.freeMemory();
    }

    /** Takes a fiber that has returned from its lowest frame. */
    void recycle(Fiber finished) {
        if (finished.stack.length > SPARE_WORDS || sparesWords > MAX_SPARES_WORDS || finished.isExtension()) {
            if (finished.stack.length == Fiber.FULL_SIZE) {
                longStacks.push(new WeakReference<>(finished.stack));
            }
            finished.dropStack();
        } else {
            sparesWords += finished.stack.length;
            finished.nextSpare = spare;
            spare = finished;
        }
    }

    /** Must come whenever the collector scans the thread. */
    void forgetSpares() {
        while (spare != null) {
            take().dropStack();
        }
    }
}
