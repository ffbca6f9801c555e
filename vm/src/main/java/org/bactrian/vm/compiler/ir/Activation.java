package org.bactrian.vm.compiler.ir;

import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/**
 * One of the frames that the interpreter would have where compiled code has only one. An inlined function keeps the
 * slots that a call would give it, so its slot {@code n} is the region's slot {@code base + n}.
 *
 * @param position that of the function in the bytecode
 * @param caller the frame that waits for this one, or null for the lowest. An inlined tail call takes over its frame's.
 * @param call the instruction at which the caller waits
 */
public record Activation(
        int function,
        Translation translation,
        int position,
        int base,
        @Nullable Activation caller,
        @Nullable Instruction call) {

    /** The slot after its last. */
    public int end() {
        return base + translation.frameSize();
    }
}
