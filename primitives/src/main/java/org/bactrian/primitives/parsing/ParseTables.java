package org.bactrian.primitives.parsing;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;

/** Reads a {@code Parsing.parse_tables}. Its rows of shifts, reductions and gotos are packed into one checked table. */
record ParseTables(Memory memory, long block) {
    /** No entry. */
    static final int NONE = Integer.MIN_VALUE;

    private static final int CONSTANT_TOKENS = 1;
    private static final int BLOCK_TOKENS = 2;
    private static final int LEFT_SIDES = 3;
    private static final int RULE_LENGTHS = 4;
    private static final int DEFAULT_REDUCTIONS = 5;
    private static final int DEFAULT_GOTOS = 6;
    private static final int SHIFT_ROWS = 7;
    private static final int REDUCTION_ROWS = 8;
    private static final int GOTO_ROWS = 9;
    private static final int LAST_INDEX = 10;
    private static final int TABLE = 11;
    private static final int CHECK = 12;
    private static final int CONSTANT_NAMES = 14;
    private static final int BLOCK_NAMES = 15;

    /** The grammar's number for a token. */
    int terminal(long token) {
        long numbers = memory.field(block, Values.isInt(token) ? CONSTANT_TOKENS : BLOCK_TOKENS);
        return (int) Values.toInt(memory.field(numbers, constructor(token)));
    }

    String name(long token) {
        String names =
                Strings.toLatin1(memory, memory.field(block, Values.isInt(token) ? CONSTANT_NAMES : BLOCK_NAMES));
        String[] each = names.split("\0", -1);
        return constructor(token) < each.length ? each[constructor(token)] : "<unknown token>";
    }

    private int constructor(long token) {
        return Values.isInt(token) ? (int) Values.toInt(token) : memory.tag(token);
    }

    /** The rule by which the state reduces without looking ahead, or 0. */
    int defaultReduction(int state) {
        return entry(DEFAULT_REDUCTIONS, state);
    }

    int shift(int state, int terminal) {
        return lookUp(entry(SHIFT_ROWS, state), terminal);
    }

    int reduction(int state, int terminal) {
        return lookUp(entry(REDUCTION_ROWS, state), terminal);
    }

    int length(int rule) {
        return entry(RULE_LENGTHS, rule);
    }

    /** The state to go to when reducing by this rule has uncovered that state. */
    int stateAfter(int rule, int uncovered) {
        int nonterminal = entry(LEFT_SIDES, rule);
        int state = lookUp(entry(GOTO_ROWS, nonterminal), uncovered);
        return state != NONE ? state : entry(DEFAULT_GOTOS, nonterminal);
    }

    private int lookUp(int row, int column) {
        int index = row + column;
        boolean inside = row != 0 && index >= 0 && index <= Values.toInt(memory.field(block, LAST_INDEX));
        return inside && entry(CHECK, index) == column ? entry(TABLE, index) : NONE;
    }

    private int entry(int table, int index) {
        return Shorts.get(memory, block, table, index);
    }
}
