package org.bactrian.vm.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.exec.CompiledCode;

/**
 * What to compile: a whole function, or one of its loops.
 *
 * @param position that of the function in the bytecode, which names its class
 * @param entry the offset of the first instruction: the function's {@link Op#ENTER}, or the loop's {@link Op#POLL}
 */
public record Region(Translation translation, int position, int entry) {
    /** The function or loop that the {@link Op#COUNT} at this pc belongs to. Its first instruction is the one word before. */
    public static Region countedAt(Placement placement, int pc) {
        return new Region(placement.translation(), placement.position(), pc - 1 - placement.start());
    }

    /** Every function and loop of a translation that counts its runs. */
    public static List<Region> allOf(Translation translation, int position) {
        List<Region> regions = new ArrayList<>();
        for (Instruction instruction : translation.instructions()) {
            if (instruction.op() == Op.COUNT) {
                regions.add(new Region(translation, position, instruction.offset() - 1));
            }
        }
        return regions;
    }

    public boolean isLoop() {
        return entry != 0;
    }

    /** The arguments that its method takes. A loop finds all it needs in its frame. */
    public int arity() {
        return isLoop() ? 0 : translation.arity();
    }

    /** Where the region starts, in words of bytecode from the function's start. */
    public int firstPosition() {
        return translation.positionNear(entry);
    }

    public String className() {
        return CompiledCode.className(position + firstPosition(), isLoop(), translation.isBoxing());
    }
}
