package org.bactrian.vm.exec;

import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.RaiseKind;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.jspecify.annotations.Nullable;

/** One OCaml thread's stack, which is a chain of {@link Fiber}s, and how an exception passes through its frames. */
public final class CallStack implements Roots {
    /** The words beneath the program's first own slot, which {@code ocamlrun}'s stack does not have. */
    private static final int OVERHEAD = 9;

    /** A frame that ends above this slot goes to an extension. Above it is room for compiled frames to unwind into. */
    private static final int LAST_SLOT = Fiber.FULL_SIZE - CallBudget.FUEL - 1024;

    /** The innermost fiber, which is the one that runs. */
    public Fiber fiber;

    /** The fiber of the innermost call from Java, which no effect leaves. */
    public Fiber callbackFiber;

    final FiberSupply supply;

    /** The fiber that was last made or suspended, since the last scan. Its block is the likeliest to be looked up next. */
    @Nullable
    Fiber recent;

    private final DomainState state;
    private final Backtrace backtrace = new Backtrace();

    public CallStack(DomainState state) {
        this.state = state;
        fiber = new Fiber(state.engine().code());
        callbackFiber = fiber;
        supply = new FiberSupply(state);
    }

    public Backtrace backtrace() {
        return backtrace;
    }

    /** Makes the running fiber's stack at least this long. */
    public long[] reserve(int words) {
        return reserve(fiber, words);
    }

    public long[] reserve(Fiber owner, int words) {
        return words <= owner.stack.length
                ? owner.stack
                : owner.reserve(words, state.engine().usableStack());
    }

    /** The words that {@code ocamlrun}'s stack would have at the running fiber's instruction. */
    public int size() {
        return fiber.base
                + fiber.fp
                + state.space().placementAt(fiber.pc).site(fiber.pc).depth()
                - OVERHEAD;
    }

    /** Whether the running fiber itself has the handler that an effect would go to. */
    boolean hasOwnHandler() {
        return fiber != callbackFiber && !fiber.isExtension();
    }

    /** The slots of the running fiber that are within the stack limit. */
    int usable() {
        return state.engine().usableStack() - fiber.base;
    }

    /** Whether {@link #makeRoom} would move the highest frame to an extension. No compiled frame may lie beneath it then. */
    public boolean isFull() {
        return fiber.fp > LAST_SLOT / 2 && fiber.fp + frameSize() > LAST_SLOT;
    }

    /** Makes room for the frame of the function that is being entered. Returns false if the stack has overflowed. */
    public boolean makeRoom() {
        if (size() > state.engine().usableStack() || (isFull() && !extend())) {
            return false;
        }
        int needed = fiber.fp + frameSize();
        try {
            // Near the limit the stack stays too short for the dispatch loop's check, so that every call is checked
            // here.
            reserve(Math.max(needed, Math.min(needed + Frame.USUAL_SIZE, usable())));
            return true;
        } catch (OutOfMemoryError e) {
            return false;
        }
    }

    private int frameSize() {
        return state.space().placementAt(fiber.pc).translation().frameSize();
    }

    /** Moves the highest frame, all but its link, to a new extension. */
    private boolean extend() {
        Fiber full = fiber;
        int words = Math.max(frameSize(), Math.min(usable() - full.fp, Fiber.FULL_SIZE));
        Fiber extension = supply.extension(full, words);
        if (extension == null) {
            return false;
        }
        int depth = state.space().placementAt(full.pc).site(full.pc).depth();
        System.arraycopy(full.stack, full.fp + Frame.ENV, extension.stack, Frame.ENV, depth - Frame.ENV);
        extension.pc = full.pc;
        full.pc = Stubs.WAITING;
        full.extended = true;
        extension.attachTo(full);
        fiber = extension;
        return true;
    }

    /** Ends the call that the running fiber's extension has made for it. */
    void returnFromExtension(long outcome, boolean raised) {
        fiber.extended = false;
        fiber.unsettle();
        if (raised) {
            raiseInCaller(outcome);
        } else {
            fiber.returnValue(outcome);
        }
    }

    /** The OCaml exception for a {@link Raise} or a {@link HeapExhaustedException}. */
    public long toValue(RuntimeException thrown) {
        Raise raise = thrown instanceof Raise given ? given : Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        return raise.toValue(state, state.globals);
    }

    /** Raises at the running fiber's instruction, in this {@link RaiseKind}. */
    public void raise(long exception, int kind) {
        beginRaise(exception, kind);
        unwindToHandler(fiber.pc, exception);
    }

    /** Must come before an exception passes any site. */
    public void beginRaise(long exception, int kind) {
        state.recording = backtrace.isActive() && kind != RaiseKind.NO_BACKTRACE;
        if (state.recording) {
            backtrace.begin(exception, kind == RaiseKind.SAME_BACKTRACE);
        }
    }

    /** Lets an exception out of the highest frame. */
    public void raiseInCaller(long exception) {
        fiber.returnValue(Values.UNIT);
        unwindToHandler(fiber.pc - 1, exception);
    }

    private void unwindToHandler(int firstPc, long exception) {
        CodeTables tables = state.space().tables();
        long[] stack = fiber.stack;
        int fp = fiber.fp;
        for (int pc = firstPc; ; pc = Frame.returnPc(stack[fp]) - 1, fp = Frame.callerFp(stack[fp])) {
            Placement placement = tables.placementAt(pc);
            Site site = placement.site(pc);
            if (state.recording) {
                backtrace.pass(placement, site);
            }
            Scope trap = site.trap();
            if (trap != null) {
                stack[fp + trap.base()] = exception;
                fiber.fp = fp;
                fiber.pc = placement.handlerPc(trap);
                return;
            }
        }
    }

    /** The positions of the calls under way in a fiber and its ancestors, innermost first. */
    public int[] positions(@Nullable Fiber innermost, long maximum) {
        Backtrace.Positions positions = new Backtrace.Positions(maximum);
        for (Fiber each = innermost; each != null; each = each.parent) {
            add(positions, each.pc);
            for (int fp = each.fp;
                    !positions.isFull() && Frame.callerFp(each.stack[fp]) != fp;
                    fp = Frame.callerFp(each.stack[fp])) {
                add(positions, Frame.returnPc(each.stack[fp]) - 1);
            }
        }
        return positions.toArray();
    }

    private void add(Backtrace.Positions positions, int pc) {
        Placement placement = state.space().placementAt(pc);
        positions.add(placement, placement.site(pc), false);
    }

    @Override
    public void scan(Visitor visitor) {
        backtrace.scan(visitor);
        supply.forgetSpares();
        recent = null;
        for (Fiber each = fiber; each != null; each = each.parent) {
            each.scan(visitor);
        }
    }
}
