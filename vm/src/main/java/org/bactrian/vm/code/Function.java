package org.bactrian.vm.code;

/**
 * An OCaml function, or the top level of a fragment, which counts as a function of unit.
 *
 * <p>It has a descriptor in the register code: its arity (0 until it is translated), the pc that calls go to, a zero,
 * and its index in the code space. The low half of a code address points there, so that a call checks the arity with one load. A partial
 * application points at the zero, which no call matches. The high half is the complement of the entry's number.
 */
public final class Function {
    /** The number of the entry that all partial applications share. */
    public static final int PARTIAL_ENTRY = 0;

    public static final int DESCRIPTOR_SIZE = 4;
    private static final int PARTIAL_OFFSET = 2;

    private final Fragment fragment;
    private final int position;
    private final boolean toplevel;
    private final int number;
    private final int descriptor;
    private final boolean boxing;
    private int arity;
    private int frameSize;
    private int start;
    private int end;

    public Function(Fragment fragment, int position, boolean toplevel, int number, int descriptor, boolean boxing) {
        this.fragment = fragment;
        this.position = position;
        this.toplevel = toplevel;
        this.number = number;
        this.descriptor = descriptor;
        this.boxing = boxing;
    }

    /** The same function at the same address, yet to be translated so that it boxes. */
    public Function boxing() {
        return new Function(fragment, position, toplevel, number, descriptor, true);
    }

    /** Whether its code boxes every number at once, as {@code ocamlrun} does. */
    public boolean isBoxing() {
        return boxing;
    }

    public static int entryNumber(long address) {
        return ~(int) (address >> 32);
    }

    public Fragment fragment() {
        return fragment;
    }

    /** The position of its first instruction. */
    public int position() {
        return position;
    }

    public boolean isToplevel() {
        return toplevel;
    }

    public int number() {
        return number;
    }

    public int descriptor() {
        return descriptor;
    }

    public long address() {
        return (long) ~number << 32 | descriptor;
    }

    public long partialAddress() {
        return partialAddress(address());
    }

    /** The code address of a partial application of the function that has this address, whole or partial. */
    public static long partialAddress(long address) {
        return (long) ~PARTIAL_ENTRY << 32 | (int) address | PARTIAL_OFFSET;
    }

    public boolean isTranslated() {
        return arity > 0;
    }

    public int arity() {
        return arity;
    }

    public int frameSize() {
        return frameSize;
    }

    /** The pc of its {@link Op#ENTER}. */
    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public void define(int arity, int frameSize, int start, int end) {
        this.frameSize = frameSize;
        this.start = start;
        this.end = end;
        this.arity = arity;
    }
}
