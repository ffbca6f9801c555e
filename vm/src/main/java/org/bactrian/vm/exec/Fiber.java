package org.bactrian.vm.exec;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/**
 * An OCaml stack: a thread's own, or that of an effect handler's computation.
 *
 * <p>Invariant: at a safepoint, {@link #pc} has a site, and so has the word before each frame's return pc.
 */
public final class Fiber implements Roots {
    private static final int FIRST_SIZE = 64;

    /** About what a fiber takes of Java's heap besides its stack. */
    private static final int OWN_WORDS = 12;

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
    public long valueHandler = Values.UNIT;
    public long exceptionHandler = Values.UNIT;
    long effectHandler = Values.UNIT;

    private final MachineCode code;
    private @Nullable LongConsumer meter;

    Fiber(MachineCode code) {
        this.code = code;
        stack[Frame.LINK] = Frame.link(0, Stubs.FIBER_BOTTOM);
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

    private void report(int words) {
        if (meter != null) {
            meter.accept(words);
        }
    }

    /** Makes the stack at least this long. It grows beyond the limit only by what is asked for. */
    public long[] reserve(int words, int limit) {
        if (words > stack.length) {
            replaceStack(Arrays.copyOf(stack, Math.max(words, (int) Math.min(2L * stack.length, limit))));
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
        block = visitor.visit(block);
        parentBlock = visitor.visit(parentBlock);
        valueHandler = visitor.visit(valueHandler);
        exceptionHandler = visitor.visit(exceptionHandler);
        effectHandler = visitor.visit(effectHandler);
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
                break;
            }
            callee = frame;
            frame = Frame.callerFp(link);
            sitePc = Frame.returnPc(link) - 1;
        }
        // The room that makes calls fast is most of a small fiber, so one that waits through a collection gives it up.
        if (pc == Stubs.WAITING && visitor.youngOnly() && stack.length / 2 > needed) {
            replaceStack(Arrays.copyOf(stack, needed));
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
