package org.bactrian.vm.code;

import org.bactrian.vm.exec.CodeSpace;
import org.jspecify.annotations.Nullable;

/**
 * The code that frames of the machine's own return to. It lies at the start of every {@link CodeSpace}. Each constant is
 * a return pc, so the word before it carries the site.
 */
public final class Stubs {
    /** For a call from Java, whose frame starts one word above a frame that is only a link. */
    public static final int FROM_JAVA = 1;

    /** For a call from compiled code, whose frame links to itself. */
    public static final int FROM_COMPILED = 6;

    /** For the lowest frame of a fiber. */
    public static final int FIBER_BOTTOM = 11;

    /** For a call that had too many arguments. */
    public static final int OVER_APPLICATION = 14;

    /** Not a return pc: the pc of a frame that is only a link, and waits to be given a call. */
    public static final int WAITING = 15;

    public static final int SIZE = 16;

    private Stubs() {}

    public static void write(int[] code, @Nullable Site[] sites) {
        write(code, sites, FROM_JAVA, 1, 2, Op.LEAVE, 1, Op.LEAVE_RAISING, 1);
        write(code, sites, FROM_COMPILED, 0, 2, Op.LEAVE, 0, Op.LEAVE_RAISING, 0);
        write(code, sites, FIBER_BOTTOM, 0, 1, Op.FIBER_RETURN, Op.FIBER_RAISE);
        code[OVER_APPLICATION] = Op.APPLY_REST;
        sites[OVER_APPLICATION - 1] = new Site(null, Site.NO_POSITION, Site.UP_TO_CALLEE, 0, null, null);
        code[WAITING] = -1;
        sites[WAITING] = new Site(null, Site.NO_POSITION, 0, 0, null, null);
    }

    private static void write(
            int[] code, @Nullable Site[] sites, int pc, int resultSlot, int handlerOffset, int... instructions) {
        System.arraycopy(instructions, 0, code, pc, instructions.length);
        Scope trap = new Scope(null, true, resultSlot, Site.NO_POSITION);
        trap.setHandlerPc(pc + handlerOffset);
        sites[pc - 1] = new Site(null, Site.NO_POSITION, 0, 0, trap, null);
    }
}
