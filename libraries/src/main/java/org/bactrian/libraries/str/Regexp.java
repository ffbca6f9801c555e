package org.bactrian.libraries.str;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * Reads a compiled {@code Str.regexp}. Every index that it holds is checked before use, because one can come from
 * Marshal. It is valid until the next safepoint.
 */
final class Regexp {
    private static final int PROGRAM = 0;
    private static final int CONSTANTS = 1;
    private static final int CASE_TABLE = 2;
    private static final int GROUP_COUNT = 3;
    private static final int REGISTER_COUNT = 4;
    private static final int FIRST_CHARACTERS = 5;

    /** A group or register takes an instruction, except those that a back reference names and nothing defines. */
    private static final int SPARE_COUNT = 10;

    private static final int CHARACTERS = 256;

    private final Memory memory;
    private final long block;
    private final long program;
    private final int programLength;
    private final long pool;
    private final int poolSize;
    private long caseTable = Values.NULL;

    Regexp(Memory memory, long block) {
        this.memory = memory;
        this.block = structure(block, FIRST_CHARACTERS + 1);
        this.program = structure(memory.field(block, PROGRAM), 1);
        this.programLength = memory.wosize(program);
        this.pool = structure(memory.field(block, CONSTANTS), 0);
        this.poolSize = memory.wosize(pool);
    }

    /** An opcode in the lowest byte, and its signed operand above. */
    long instruction(int address) {
        return Values.toInt(memory.field(program, index(address, programLength)));
    }

    /** The number of groups, the whole match included. */
    int groupCount() {
        return 1 + index(Values.toInt(memory.field(block, GROUP_COUNT)) - 1, programLength + SPARE_COUNT);
    }

    int registerCount() {
        return index(Values.toInt(memory.field(block, REGISTER_COUNT)), programLength + SPARE_COUNT);
    }

    /** A string of the constant pool with at least so many bytes. */
    long constant(long number, int leastLength) {
        return string(memory.field(pool, index(number, poolSize)), leastLength);
    }

    /** A string of the constant pool with a bit for each character. */
    long set(long number) {
        return constant(number, CHARACTERS / Byte.SIZE);
    }

    /** A string with the folded case of each character. */
    long caseTable() {
        if (caseTable == Values.NULL) {
            caseTable = string(memory.field(block, CASE_TABLE), CHARACTERS);
        }
        return caseTable;
    }

    /** A string with a byte for each character, zero if no match can start with it; or {@link Values#NULL}. */
    long firstCharacters() {
        long number = Values.toInt(memory.field(block, FIRST_CHARACTERS));
        return number == -1 ? Values.NULL : constant(number, CHARACTERS);
    }

    static int index(long index, int bound) {
        if (index < 0 || index >= bound) {
            throw damaged();
        }
        return (int) index;
    }

    private long structure(long value, int leastSize) {
        if (!Values.isBlock(value) || memory.tag(value) != 0 || memory.wosize(value) < leastSize) {
            throw damaged();
        }
        return value;
    }

    private long string(long value, int leastLength) {
        if (!Values.isBlock(value) || memory.tag(value) != Tag.STRING || 8L * memory.wosize(value) <= leastLength) {
            throw damaged();
        }
        return value;
    }

    static Raise damaged() {
        return Raise.invalidArgument("Str: damaged regular expression");
    }
}
