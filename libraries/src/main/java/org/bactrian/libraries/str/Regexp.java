package org.bactrian.libraries.str;

import org.bactrian.gc.value.Header;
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

    /** No address is larger, so one leaves room in a word for the length of a string. */
    static final int ADDRESS_BITS = 28;

    private final long[] words;

    // The indexes in the heap of the first fields of the record and of its two arrays.
    private final int record;
    private final int program;
    private final int pool;

    private final int programLength;
    private final int poolSize;
    private long caseTable = Values.NULL;

    Regexp(long[] words, long block) {
        this.words = words;
        record = structure(block, FIRST_CHARACTERS + 1);
        program = structure(words[record + PROGRAM], 1);
        programLength = index(Header.wosize(words[program - 1]), 1 << ADDRESS_BITS);
        pool = structure(words[record + CONSTANTS], 0);
        poolSize = Header.wosize(words[pool - 1]);
    }

    /** An opcode in the lowest byte, and its signed operand above. */
    long instruction(int address) {
        return words[program + index(address, programLength)] >> 1;
    }

    /** The same, or -1 outside the program. */
    long peek(int address) {
        return address >= 0 && address < programLength ? words[program + address] >> 1 : -1;
    }

    /** The number of groups, the whole match included. */
    int groupCount() {
        return 1 + index(Values.toInt(words[record + GROUP_COUNT]) - 1, programLength + SPARE_COUNT);
    }

    int registerCount() {
        return index(Values.toInt(words[record + REGISTER_COUNT]), programLength + SPARE_COUNT);
    }

    /** A string of the constant pool with at least so many bytes. */
    long constant(long number, int leastLength) {
        return string(words[pool + index(number, poolSize)], leastLength);
    }

    /** A string of the constant pool with a bit for each character. */
    long set(long number) {
        return constant(number, CHARACTERS / Byte.SIZE);
    }

    /** A string with the folded case of each character. */
    long caseTable() {
        if (caseTable == Values.NULL) {
            caseTable = string(words[record + CASE_TABLE], CHARACTERS);
        }
        return caseTable;
    }

    /** A string with a byte for each character, zero if no match can start with it; or {@link Values#NULL}. */
    long firstCharacters() {
        long number = Values.toInt(words[record + FIRST_CHARACTERS]);
        return number == -1 ? Values.NULL : constant(number, CHARACTERS);
    }

    static int index(long index, int bound) {
        if (index < 0 || index >= bound) {
            throw damaged();
        }
        return (int) index;
    }

    private int structure(long value, int leastSize) {
        return Values.index(block(value, 0, leastSize));
    }

    private long string(long value, int leastLength) {
        return block(value, Tag.STRING, leastLength / Long.BYTES + 1);
    }

    private long block(long value, int tag, int leastSize) {
        long header = Values.isBlock(value) ? words[Values.index(value) - 1] : ~tag;
        if (Header.tag(header) != tag || Header.wosize(header) < leastSize) {
            throw damaged();
        }
        return value;
    }

    static Raise damaged() {
        return Raise.invalidArgument("Str: damaged regular expression");
    }
}
