package org.bactrian.vm.exec;

/**
 * The one word that compiled code passes down its calls: where the callee's frame would lie on the OCaml stack, and above
 * that the fuel that is left.
 *
 * <p>A call costs fuel in proportion to the caller's frame and to all that the caller may yet allocate. A function that
 * is entered with none unwinds. So one test bounds the Java stack, the OCaml stack, chains of tail calls, and what
 * functions allocate on their way back without checking for room.
 */
public final class CallBudget {
    /** The most fuel; a {@link FuelGauge} may allow less. With {@link #MAX_ALLOCATION}, it is within {@link org.bactrian.gc.Memory#UNCHECKED_WORDS}. */
    public static final int FUEL = 16 * 1024;

    /** The most words that compiled code may allocate between two polls of its own. */
    public static final int MAX_ALLOCATION = 4 * 1024;

    private CallBudget() {}

    static long of(int fp, int fuel) {
        return (long) fuel << 32 | fp;
    }

    static int fp(long budget) {
        return (int) budget;
    }

    static int fuel(long budget) {
        return (int) (budget >> 32);
    }

    /** What to add to a budget for a callee whose frame starts at this slot. */
    public static long step(int slot, int cost) {
        return of(slot, -cost);
    }
}
