package org.bactrian.loader.marshal;

import java.util.Arrays;

/** Is told of the memory that reading or writing a value takes, beyond a small fixed amount, and may refuse it. */
public interface WorkingRoom {
    /** Called before so many more bytes are allocated. An exception stops the work. */
    default void borrow(long bytes) {}

    /** Called before an array is replaced by a longer one. Half as much again covers the time when both are held. */
    default void borrowToGrow(long fromBytes, long toBytes) {
        borrow(toBytes - fromBytes + Math.min(fromBytes, (toBytes - fromBytes) / 2));
    }

    /** A borrowed copy of a table, twice as long. */
    default int[] doubled(int[] table) {
        borrowToGrow(4L * table.length, 8L * table.length);
        return Arrays.copyOf(table, 2 * table.length);
    }
}
