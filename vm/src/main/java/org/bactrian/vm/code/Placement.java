package org.bactrian.vm.code;

import org.bactrian.gc.value.FatalError;

/**
 * A function's translation at the address where it was linked. A <em>pc</em> is such an address: an index into the array
 * of linked code.
 *
 * @param start the pc of its first word
 * @param function its number
 * @param position that of its first instruction in the bytecode
 */
public record Placement(Translation translation, int start, int function, int position) {
    /**
     * The site of the instruction at this pc, or of the call that ends with this word.
     *
     * @throws FatalError if there is none
     */
    public Site site(int pc) {
        Site site = translation.site(pc - start);
        if (site == null) {
            throw corruptStack();
        }
        return site;
    }

    /** What a pc that leads to no site means. */
    public static FatalError corruptStack() {
        return new FatalError("the stack is corrupt");
    }

    public int handlerPc(Scope trap) {
        return start + translation.handler(trap);
    }

    /** The machine's position for one that a site or a scope of this function has. */
    public int locate(int withinFunction) {
        return withinFunction == Site.NO_POSITION ? Site.NO_POSITION : position + withinFunction;
    }
}
