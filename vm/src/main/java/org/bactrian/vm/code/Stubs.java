package org.bactrian.vm.code;

import org.jspecify.annotations.Nullable;

/**
 * The code that frames of the machine's own return to. It lies at address zero in every machine. Each constant is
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

    private static final int SIZE = 16;

    private Stubs() {}

    public static Translation translation() {
        int[] code = new int[SIZE];
        @Nullable Site[] sites = new Site[SIZE];
        write(code, FROM_JAVA, Op.LEAVE.number(), 1, Op.LEAVE_RAISING.number(), 1);
        write(code, FROM_COMPILED, Op.LEAVE.number(), 0, Op.LEAVE_RAISING.number(), 0);
        write(code, FIBER_BOTTOM, Op.FIBER_RETURN.number(), Op.FIBER_RAISE.number());
        write(code, OVER_APPLICATION, Op.APPLY_REST.number(), Op.WAIT.number());

        // Each of the first three catches every exception, and hands it to its second instruction.
        int[] handlers = {FROM_JAVA + 2, FROM_COMPILED + 2, FIBER_BOTTOM + 1};
        sites[FROM_JAVA - 1] = catching(1, 0);
        sites[FROM_COMPILED - 1] = catching(0, 1);
        sites[FIBER_BOTTOM - 1] = catching(0, 2);
        sites[OVER_APPLICATION - 1] = new Site(Site.NO_POSITION, Site.UP_TO_CALLEE, 0, null, null);
        sites[WAITING] = new Site(Site.NO_POSITION, 0, 0, null, null);
        return new Translation(0, Frame.HEADER, false, code, sites, handlers);
    }

    private static void write(int[] code, int pc, int... instructions) {
        System.arraycopy(instructions, 0, code, pc, instructions.length);
    }

    private static Site catching(int slot, int handler) {
        return new Site(Site.NO_POSITION, 0, 0, new Scope(null, slot, Site.NO_POSITION, handler), null);
    }
}
