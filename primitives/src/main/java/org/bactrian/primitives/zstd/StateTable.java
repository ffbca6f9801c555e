package org.bactrian.primitives.zstd;

/** A decoder of Finite State Entropy. Each state stands for a symbol, and says how to read the next state. */
final class StateTable {
    /** In a distribution: less likely than one state in all, and given one. */
    private static final int RARE = -1;

    private final int accuracy;
    private final byte[] symbols;
    private final byte[] bitCounts;
    private final short[] bases;

    /** The distribution gives each symbol its number of states, which are two to the accuracy in all. */
    StateTable(int accuracy, int... distribution) {
        int size = 1 << accuracy;
        this.accuracy = accuracy;
        symbols = new byte[size];
        bitCounts = new byte[size];
        bases = new short[size];
        spread(distribution);
        int[] turns = distribution.clone();
        for (int state = 0; state < size; state++) {
            int symbol = symbol(state);
            int turn = turns[symbol] == RARE ? 1 : turns[symbol]++;
            int bits = accuracy - highestBit(turn);
            bitCounts[state] = (byte) bits;
            bases[state] = (short) ((turn << bits) - size);
        }
    }

    /** Rare symbols take the last states, and the others are scattered over the rest. */
    private void spread(int[] distribution) {
        int size = symbols.length;
        int common = size;
        for (int symbol = 0; symbol < distribution.length; symbol++) {
            if (distribution[symbol] == RARE) {
                symbols[--common] = (byte) symbol;
            }
        }
        int state = 0;
        for (int symbol = 0; symbol < distribution.length; symbol++) {
            for (int i = 0; i < distribution[symbol]; i++) {
                symbols[state] = (byte) symbol;
                do {
                    state = state + (size >> 1) + (size >> 3) + 3 & size - 1;
                } while (state >= common);
            }
        }
    }

    /** One that always gives this symbol, and reads nothing. */
    static StateTable of(int symbol) {
        int[] distribution = new int[symbol + 1];
        distribution[symbol] = 1;
        return new StateTable(0, distribution);
    }

    /** Reads a distribution, in which each count takes as few bits as the states that are still free allow. */
    static StateTable read(Cursor input, int mostAccuracy, int symbolCount) {
        int accuracy = 5 + bitsAt(input, 0, 4);
        Cursor.require(accuracy <= mostAccuracy);
        int[] distribution = new int[symbolCount];
        int bit = 4;
        int symbol = 0;
        for (int free = 1 << accuracy; free > 0; ) {
            Cursor.require(symbol < symbolCount);
            int width = highestBit(free + 1);
            int shortValues = (2 << width) - 1 - (free + 1);
            int value = bitsAt(input, bit, width);
            if (value >= shortValues) {
                value = bitsAt(input, bit++, width + 1);
                value -= value >= 1 << width ? shortValues : 0;
            }
            bit += width;
            distribution[symbol++] = value - 1;
            free -= Math.abs(value - 1);
            // After a symbol with no state comes the number of further such symbols, in steps of up to three.
            for (int more = value == 1 ? 3 : 0; more == 3 && symbol < symbolCount; bit += 2) {
                more = bitsAt(input, bit, 2);
                symbol += more;
            }
        }
        input.skip(Math.ceilDiv(bit, 8));
        return new StateTable(accuracy, distribution);
    }

    /** Up to 16 bits, low ones first, so many bits after the cursor. Zeros follow its end. */
    private static int bitsAt(Cursor input, int bit, int count) {
        int bits = 0;
        for (int i = Math.min(bit / 8 + 3, input.remaining()) - 1; i >= bit / 8; i--) {
            bits = bits << 8 | (input.data[input.position + i] & 0xFF);
        }
        return bits >>> bit % 8 & (1 << count) - 1;
    }

    static int highestBit(int number) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number);
    }

    int first(BackwardBits bits) {
        return bits.read(accuracy);
    }

    int next(int state, BackwardBits bits) {
        return bases[state] + bits.read(bitCounts[state]);
    }

    int symbol(int state) {
        return symbols[state] & 0xFF;
    }
}
