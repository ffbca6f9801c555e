package org.bactrian.vm.compiler.ir;

import java.util.List;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/**
 * A function that can take the place of its calls.
 *
 * @param weight about how much JVM code it becomes, where a simple instruction counts as one
 */
record Inlinee(int function, Translation translation, int position, List<Instruction> instructions, int weight) {
    /** An instruction that may unwind or raise brings code for that. */
    private static final int WEIGHT_WITH_SITE = 3;

    /** Null if the function needs the interpreter, never returns, or calls itself other than as a loop. */
    static @Nullable Inlinee of(int function, Translation translation, int position) {
        List<Instruction> instructions = translation.instructions();
        boolean returns = false;
        for (Instruction instruction : instructions) {
            Op op = instruction.op();
            boolean callsItself = op.flow() == Op.Flow.CALLS && instruction.source(0) == Frame.ENV;
            if (Node.needsInterpreter(instruction) || Node.switchesFibers(op) || callsItself) {
                return null;
            }
            returns |= op == Op.RETURN || op.flow() == Op.Flow.TAIL_CALLS;
        }
        return returns ? new Inlinee(function, translation, position, instructions, weigh(instructions)) : null;
    }

    static int weigh(List<Instruction> instructions) {
        int weight = 0;
        for (Instruction instruction : instructions) {
            Op op = instruction.op();
            if (op != Op.ENTER && op != Op.COUNT && op != Op.RETURN) {
                weight += op.hasSite() || op.flow() == Op.Flow.TAIL_CALLS ? WEIGHT_WITH_SITE : 1;
                weight += (instruction.targets().length + instruction.sources().length) / 4;
            }
        }
        return weight;
    }
}
