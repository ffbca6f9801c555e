package org.bactrian.primitives.compare;

import org.bactrian.gc.CustomOperations;

/** The outcomes of a comparison, and the order of floats. */
public final class Order {
    static final int LESS = -1;
    static final int EQUAL = 0;
    static final int GREATER = 1;
    static final int UNORDERED = CustomOperations.UNORDERED;

    private Order() {}

    /**
     * -1, 0 or 1. In the total order a nan equals itself and is below every number; in the other it gives {@link
     * CustomOperations#UNORDERED}.
     */
    public static int ofFloats(double left, double right, boolean total) {
        if (left < right) {
            return LESS;
        } else if (left > right) {
            return GREATER;
        } else if (left == right) {
            return EQUAL;
        }
        return total ? Boolean.compare(Double.isNaN(right), Double.isNaN(left)) : UNORDERED;
    }
}
