package org.bactrian.vm.debug;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;

/** {@code Printexc.raw_backtrace}: an array of integers, which here are positions in the machine's code. */
public final class RawBacktrace {
    private RawBacktrace() {}

    public static long of(Memory memory, int[] positions) {
        long array = memory.allocate(positions.length, 0);
        for (int i = 0; i < positions.length; i++) {
            memory.initialize(array, i, Values.ofInt(positions[i]));
        }
        return array;
    }

    public static int[] positions(Memory memory, long array) {
        // For the positions, and for what they are converted to.
        memory.borrow(2L * Long.BYTES * memory.wosize(array));
        int[] positions = new int[memory.wosize(array)];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (int) Values.toInt(memory.field(array, i));
        }
        return positions;
    }
}
