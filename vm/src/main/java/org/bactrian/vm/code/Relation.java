package org.bactrian.vm.code;

/** A comparison, as the set of outcomes for which it holds. */
public final class Relation {
    public static final int LESS = 1;
    public static final int EQUAL = 2;
    public static final int GREATER = 4;
    public static final int UNORDERED = 8;
    public static final int LESS_OR_EQUAL = LESS | EQUAL;
    public static final int GREATER_OR_EQUAL = GREATER | EQUAL;
    public static final int NOT_EQUAL = LESS | GREATER | UNORDERED;

    /** Not a test: asks for -1, 0 or 1. */
    public static final int THREE_WAY = 0;

    private Relation() {}

    public static int negate(int relation) {
        return relation ^ (NOT_EQUAL | EQUAL);
    }

    /** The relation with its operands exchanged. */
    public static int mirror(int relation) {
        return relation & (EQUAL | UNORDERED) | (relation & LESS) << 2 | (relation & GREATER) >> 2;
    }
}
