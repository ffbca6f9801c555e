package org.bactrian.primitives.zstd;

import java.util.Arrays;

/** One of the three numbers of a sequence. Its symbol gives a least value, and how many bits to read and add to that. */
final class SequenceField {
    // Where a block's table comes from. The fourth way keeps that of the block before.
    private static final int STANDARD = 0;
    private static final int ONE_SYMBOL = 1;
    private static final int DESCRIBED = 2;

    private final int[] extraBits;
    private final int[] leastValues;
    private final int mostAccuracy;
    private final int standardAccuracy;
    private final int[] standardRuns;
    private StateTable table = StateTable.of(0);
    private boolean hasTable;
    private int state;

    /**
     * @param standardRuns the distribution that a block need not describe, as pairs of a number of symbols and the
     *     states of each
     */
    private SequenceField(int least, int[] extraBits, int mostAccuracy, int standardAccuracy, int... standardRuns) {
        this.extraBits = extraBits;
        this.mostAccuracy = mostAccuracy;
        this.standardAccuracy = standardAccuracy;
        this.standardRuns = standardRuns;
        leastValues = new int[extraBits.length];
        leastValues[0] = least;
        for (int symbol = 1; symbol < extraBits.length; symbol++) {
            leastValues[symbol] = leastValues[symbol - 1] + (1 << extraBits[symbol - 1]);
        }
    }

    static SequenceField literalLengths() {
        int[] extraBits = thenRising(expand(16, 0, 4, 1, 2, 2, 2, 3, 1, 4), 6, 16);
        return new SequenceField(0, extraBits, 9, 6, 1, 4, 1, 3, 11, 2, 3, 1, 9, 2, 1, 3, 1, 2, 5, 1, 4, -1);
    }

    static SequenceField copyLengths() {
        int[] extraBits = thenRising(expand(32, 0, 4, 1, 2, 2, 2, 3, 2, 4, 1, 5), 7, 16);
        return new SequenceField(3, extraBits, 9, 6, 1, 1, 1, 4, 1, 3, 6, 2, 37, 1, 7, -1);
    }

    static SequenceField distances() {
        return new SequenceField(1, thenRising(expand(), 0, 31), 8, 5, 6, 1, 3, 2, 15, 1, 5, -1);
    }

    /** Repeats the second number of each pair as often as the first says. */
    private static int[] expand(int... runs) {
        int[] numbers = {};
        for (int i = 0; i < runs.length; i += 2) {
            numbers = Arrays.copyOf(numbers, numbers.length + runs[i]);
            Arrays.fill(numbers, numbers.length - runs[i], numbers.length, runs[i + 1]);
        }
        return numbers;
    }

    private static int[] thenRising(int[] start, int first, int last) {
        int[] numbers = Arrays.copyOf(start, start.length + last - first + 1);
        for (int i = start.length; i < numbers.length; i++) {
            numbers[i] = first + i - start.length;
        }
        return numbers;
    }

    void chooseTable(int mode, Cursor block) {
        switch (mode) {
            case STANDARD -> table = new StateTable(standardAccuracy, expand(standardRuns));
            case ONE_SYMBOL -> {
                int symbol = block.uint8();
                Cursor.require(symbol < extraBits.length);
                table = StateTable.of(symbol);
            }
            case DESCRIBED -> table = StateTable.read(block, mostAccuracy, extraBits.length);
            default -> Cursor.require(hasTable);
        }
        hasTable = true;
    }

    void start(BackwardBits bits) {
        state = table.first(bits);
    }

    /** Negative if it is too large for any array. */
    int value(BackwardBits bits) {
        int symbol = table.symbol(state);
        return leastValues[symbol] + bits.read(extraBits[symbol]);
    }

    void advance(BackwardBits bits) {
        state = table.next(state, bits);
    }
}
