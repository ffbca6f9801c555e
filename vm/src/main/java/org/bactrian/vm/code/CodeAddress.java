package org.bactrian.vm.code;

/**
 * The first word of a closure. It is negative and even, so the collector skips it.
 *
 * <p>Its high half is the complement of an entry number, which selects what a call runs in either tier. For a whole
 * function that is the number that its {@link Fragment} gives it. All partial applications share {@link #PARTIAL_ENTRY},
 * and have twice their function's number in the low half.
 */
public final class CodeAddress {
    public static final int PARTIAL_ENTRY = 0;

    private CodeAddress() {}

    public static long of(int function) {
        return (long) ~function << 32;
    }

    public static long ofPartial(int function) {
        return of(PARTIAL_ENTRY) | 2L * function;
    }

    public static int entry(long address) {
        return ~(int) (address >> 32);
    }

    public static boolean isPartial(long address) {
        return entry(address) == PARTIAL_ENTRY;
    }

    /** The number of the function that runs once it has all its arguments. */
    public static int function(long address) {
        return isPartial(address) ? (int) address >>> 1 : entry(address);
    }
}
