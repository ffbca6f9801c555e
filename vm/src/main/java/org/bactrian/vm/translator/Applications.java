package org.bactrian.vm.translator;

import java.util.List;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;
import org.jspecify.annotations.Nullable;

/** Translates calls, returns and the instructions for effects. The callee is in the accumulator. */
final class Applications {
    /** The calls that list their arguments, by the number of those less one. */
    private static final Op[] CALLS = {Op.APPLY1, Op.APPLY2, Op.APPLY3};

    private static final Op[] TAIL_CALLS = {Op.TAIL_APPLY1, Op.TAIL_APPLY2, Op.TAIL_APPLY3};

    private final Release release;
    private final FrameModel frame;
    private final Emitter emitter;
    private final @Nullable List<Resumption> resumptions;

    /** @param resumptions gets one for each call, unless it is null */
    Applications(Release release, FrameModel frame, Emitter emitter, @Nullable List<Resumption> resumptions) {
        this.resumptions = resumptions;
        this.release = release;
        this.frame = frame;
        this.emitter = emitter;
    }

    void apply(int count) {
        call(CALLS[count - 1], frame.values(count + 1), count, count);
    }

    /** A call whose arguments lie above a PUSH_RETADDR. */
    void applyInPlace(int count) {
        Scope pending = frame.scope();
        if (pending == null || pending.isTrap() || pending.base() != frame.depth() - count - Frame.HEADER) {
            throw new CorruptCode(frame.position(), "APPLY has no return address");
        }
        for (int operand = count; operand > 0; operand--) {
            frame.settleOperand(operand);
        }
        int[] operands = {frame.value(0), count};
        frame.begin(pending.position());
        call(Op.APPLY, operands, count + Frame.HEADER, count);
    }

    /** Emits an instruction that goes on in a new frame above this one. */
    private void call(Op op, int[] operands, int pops, int arguments) {
        frame.consume(pops);
        Site site = frame.site();
        int base = frame.replaceByResult(0, Form.VALUE);
        emitter.use(base + Frame.HEADER + arguments);
        emitter.op(op).word(base).words(operands).at(site);
        if (resumptions != null) {
            resumptions.add(frame.resumption(base));
        }
    }

    void tailApply(int count) {
        if (count <= TAIL_CALLS.length) {
            int[] operands = frame.values(count + 1);
            emitter.use(Frame.HEADER + count);
            emitter.op(TAIL_CALLS[count - 1]).words(operands);
            return;
        }
        // The arguments move down, lowest first. One whose source would be overwritten before its turn is saved.
        for (int operand = count; operand > 0; operand--) {
            if (frame.source(operand) instanceof Source.Slot slot) {
                frame.value(operand);
                if (isOverwritten(slot.index(), count - operand)) {
                    frame.settleOperand(operand);
                }
            }
        }
        int callee = frame.value(0);
        if (isOverwritten(callee, count)) {
            callee = frame.storeAccu();
        }
        for (int operand = count; operand > 0; operand--) {
            frame.copy(Frame.HEADER + count - operand, frame.source(operand));
        }
        emitter.op(Op.TAIL_APPLY).word(callee).word(count);
    }

    private static boolean isOverwritten(int slot, int argumentsMoved) {
        return slot >= Frame.HEADER && slot < Frame.HEADER + argumentsMoved;
    }

    void returnAccu() {
        int result = frame.value(0);
        emitter.op(Op.RETURN).word(result);
    }

    void perform() {
        call(Op.PERFORM, frame.values(1), 0, 1);
    }

    void resume(boolean isTail) {
        int[] operands = frame.values(3);
        if (isTail) {
            emitter.op(Op.TAIL_RESUME).words(operands).at(frame.site());
        } else {
            call(Op.RESUME, operands, release.resumesWithLastFiber() ? 3 : 2, 1);
        }
    }

    void reperform() {
        int[] operands = frame.values(3);
        emitter.op(Op.REPERFORM).words(operands).at(frame.site());
    }
}
