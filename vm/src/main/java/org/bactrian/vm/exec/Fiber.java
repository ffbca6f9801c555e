package org.bactrian.vm.exec;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/**
 * An OCaml stack: a thread's own, that of an effect handler's computation, or an extension of another.
 *
 * <p>A stack grows by copying only up to {@link #FULL_SIZE}. A deeper call goes on in an <em>extension</em>: a child that
 * has no handlers, and returns to its parent as any call does. So a deep recursion takes only the memory that it uses.
 *
 * <p>Invariant: at a safepoint, {@link #pc} has a site, and so has the word before each frame's return pc.
 */
public final class Fiber implements Roots {
    /** With the array's header this is within 4 MiB, since G1 gives a large array whole regions. */
    static final int FULL_SIZE = (1 << 19) - 8;

    /** The link of the lowest frame. */
    static final long BOTTOM = Frame.link(0, Stubs.FIBER_BOTTOM);

    private static final int FIRST_SIZE = 64;

    /** What a trimmed stack keeps above its frames: enough to be resumed, and to make a small call. */
    private static final int CALL_ROOM = 8;

    /** About what a fiber takes of Java's heap besides its stack. */
    private static final int OWN_WORDS = 14;

    public long[] stack = new long[FIRST_SIZE];

    /** The highest frame. */
    public int fp;

    /** Its next instruction. */
    public int pc = Stubs.WAITING;

    /** The fiber that gets this one's result, exception or effect, and the blocks that stand for the two. */
    @Nullable
    public Fiber parent;

    long block = Values.UNIT;
    long parentBlock = Values.UNIT;
    long valueHandler = Values.UNIT;
    long exceptionHandler = Values.UNIT;
    long effectHandler = Values.UNIT;

    /** For an extension, the words in the stacks that it extends; otherwise 0. */
    int base;

    /** Whether it waits for an extension. */
    boolean extended;

    /** Whether it has been suspended while its frames are still compiled ones. See {@link FiberSwitches}. */
    boolean held;

    /** Whether the write barrier has been told of a change since the last scan, which is enough for all until the next. */
    boolean changed;

    /** See {@link FiberSupply}. */
    @Nullable
    Fiber nextSpare;

    private final MachineCode code;
    private @Nullable LongConsumer meter;

    /** Whether it has waited for an extension through a minor collection, so that its frames hold no young value. */
    private boolean settled;

    private boolean trimmed;

    Fiber(MachineCode code) {
        this.code = code;
        stack[Frame.LINK] = BOTTOM;
    }

    /** The parent of a fiber that has one. */
    Fiber parent() {
        return Objects.requireNonNull(parent);
    }

    void attachTo(@Nullable Fiber next) {
        parent = next;
        parentBlock = next == null ? Values.UNIT : next.block;
    }

    boolean isExtension() {
        return base != 0;
    }

    /** Must come before the frames of a fiber that has been extended are changed. */
    public void unsettle() {
        settled = false;
    }

    @Nullable
    LongConsumer meter() {
        return meter;
    }

    /** Takes the fiber's words off one meter, and puts them on another. */
    public void setMeter(@Nullable LongConsumer next) {
        report(-OWN_WORDS - stack.length);
        meter = next;
        report(OWN_WORDS + stack.length);
    }

    void replaceStack(long[] next) {
        report(next.length - stack.length);
        stack = next;
    }

    /** For a fiber that has finished. */
    void dropStack() {
        setMeter(null);
        stack = new long[] {BOTTOM};
    }

    private void report(int words) {
        if (meter != null) {
            meter.accept(words);
        }
    }

    /** Makes the stack at least this long. It grows beyond the limit, or its full size, only by what is asked for. */
    long[] reserve(int words, int limit) {
        if (words > stack.length) {
            int ample = (int) Math.min(2L * stack.length, Math.min(limit - base, FULL_SIZE));
            replaceStack(Arrays.copyOf(stack, Math.max(words, ample)));
        }
        return stack;
    }

    /** Returns from the highest frame. */
    void returnValue(long value) {
        long link = stack[fp];
        stack[fp] = value;
        fp = Frame.callerFp(link);
        pc = Frame.returnPc(link);
    }

    @Override
    public void scan(Visitor visitor) {
        changed = false;
        block = visitor.visit(block);
        parentBlock = visitor.visit(parentBlock);
        valueHandler = visitor.visit(valueHandler);
        exceptionHandler = visitor.visit(exceptionHandler);
        effectHandler = visitor.visit(effectHandler);
        if (held) {
            // Only the write barrier comes here, and the marker has had the values of a fiber that has been running.
            return;
        }
        if (!visitor.youngOnly()) {
            scanFrames(visitor);
        } else if (!settled) {
            trim(scanFrames(visitor) + CALL_ROOM);
            settled = extended;
        }
    }

    /**
     * The room that makes calls fast is most of a small fiber, so one that waits through a collection gives it up. It does
     * so only once: a stack that shrank and grew at each turn would fill the JVM's heap with garbage.
     */
    private void trim(int needed) {
        if (!trimmed && pc == Stubs.WAITING && needed < stack.length * 2L / 3) {
            trimmed = true;
            replaceStack(Arrays.copyOf(stack, needed));
        }
    }

    /** Returns how long the stack must be for these frames. */
    private int scanFrames(Visitor visitor) {
        int frame = fp;
        int callee = fp;
        int needed = 0;
        CodeTables tables = code.space().tables();
        int sitePc = pc;
        while (true) {
            Placement placement = tables.placementAt(sitePc);
            Site site = placement.site(sitePc);
            needed = Math.max(needed, frame + placement.translation().frameSize());
            scanFrame(visitor, frame, site.depth() == Site.UP_TO_CALLEE ? callee - frame : site.depth(), site.holes());
            long link = stack[frame];
            if (Frame.callerFp(link) == frame) {
                return needed;
            }
            callee = frame;
            frame = Frame.callerFp(link);
            sitePc = Frame.returnPc(link) - 1;
        }
    }

    private void scanFrame(Visitor visitor, int frame, int depth, long holes) {
        if (depth == 0) {
            return;
        }
        long[] slots = stack;
        slots[frame + Frame.ENV] = visitor.visit(slots[frame + Frame.ENV]);
        long remaining = holes;
        for (int slot = frame + depth - 1; slot >= frame + Frame.HEADER; slot--) {
            if (((remaining | slots[slot]) & 1) == 0) {
                slots[slot] = visitor.visit(slots[slot]);
            }
            remaining >>>= 1;
        }
    }
}
