package org.bactrian.vm.code;

import java.util.BitSet;

/** What {@link BitSet} does only through a stream, which is slow to start. */
public final class Bits {
    private Bits() {}

    /** The indexes of the bits that are set, in ascending order. */
    public static int[] toArray(BitSet bits) {
        int[] array = new int[bits.cardinality()];
        for (int index = 0, bit = -1; index < array.length; index++) {
            bit = bits.nextSetBit(bit + 1);
            array[index] = bit;
        }
        return array;
    }
}
