package org.bactrian.vm.code;

/**
 * One domain's memory of where method look-ups last found their label. Each {@link Op#METHOD} names an entry. An entry
 * is only a hint, so instructions may share one.
 *
 * <p>A method table holds a count, a mask, and pairs of a closure and its label, in the order of the labels.
 */
public final class MethodCache {
    /** A power of two. */
    public static final int SIZE = 512;

    /** The field of a method table that holds its first label. An entry counts from there. */
    public static final int FIRST_LABEL = 3;

    private MethodCache() {}

    /** The entry for the look-up at this offset in the bytecode. */
    public static int entryFor(int offset) {
        return offset >> 1 & SIZE - 1;
    }
}
