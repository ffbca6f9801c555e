package org.bactrian.vm.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.exec.CompiledCode;

/**
 * What to compile: a whole function, or one of its loops.
 *
 * @param function the function's number
 * @param position that of the function in the bytecode, which names its class
 * @param entry the offset of the first instruction: the function's {@link Op#ENTER}, or the loop's {@link Op#POLL}
 */
public record Region(Knowledge knowledge, int function, Translation translation, int position, int entry) {
    /** Every function and loop of a translation that counts its runs. */
    public static List<Region> allOf(Knowledge knowledge, int function, Translation translation, int position) {
        List<Region> regions = new ArrayList<>();
        for (Instruction instruction : translation.instructions()) {
            if (instruction.op() == Op.COUNT) {
                regions.add(new Region(knowledge, function, translation, position, instruction.offset() - 1));
            }
        }
        return regions;
    }

    public boolean isLoop() {
        return entry != 0;
    }

    /** The arguments that its code takes. A loop finds all it needs in its frame. */
    public int arity() {
        return isLoop() ? 0 : translation.arity();
    }

    public String className() {
        return CompiledCode.className(position + translation.positionNear(entry), isLoop(), translation.isBoxing());
    }
}
