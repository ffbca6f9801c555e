package org.bactrian.vm.code;

/**
 * The layout of a call on an OCaml stack, which grows upwards. A header of three words is followed by the arguments,
 * last one first, and by whatever the bytecode pushes, each in the slot that it has on {@code ocamlrun}'s stack. So a
 * recursion reaches the same depth. The result replaces the link, in the caller's first free slot.
 */
public final class Frame {
    /** The caller's frame and the code to return to. The lowest frame of a stack links to itself. */
    public static final int LINK = 0;

    /** The running closure. */
    public static final int ENV = 1;

    /** Unused, but for the count of {@link Op#APPLY_REST}. */
    public static final int SPARE = 2;

    public static final int HEADER = 3;

    /** A call checks for this much room; a larger frame starts with {@link Op#ENTER}. */
    public static final int USUAL_SIZE = 40;

    private Frame() {}

    public static long link(int fp, int pc) {
        return (long) fp << 32 | pc;
    }

    public static int callerFp(long link) {
        return (int) (link >> 32);
    }

    public static int returnPc(long link) {
        return (int) link;
    }
}
