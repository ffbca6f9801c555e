package org.bactrian.primitives.str;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.Values;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Raise;

/**
 * Runs a {@link Regexp} on a string by backtracking.
 *
 * <p>The marks are the start and end of each group, then the registers that keep a loop from spinning on the empty
 * string. The trail holds pairs: an address and a position to try next, or the complement of a mark's number and the
 * position to put back in it. So a failed attempt leaves the marks as it found them.
 */
final class Matcher {
    // The opcodes.
    private static final int CHARACTER = 0;
    private static final int FOLDED_CHARACTER = 1;
    private static final int STRING = 2;
    private static final int FOLDED_STRING = 3;
    private static final int SET = 4;
    private static final int LINE_START = 5;
    private static final int LINE_END = 6;
    private static final int WORD_BOUNDARY = 7;
    private static final int GROUP_START = 8;
    private static final int GROUP_END = 9;
    private static final int BACK_REFERENCE = 10;
    private static final int ACCEPT = 11;
    private static final int OPTIONAL_SET = 12;
    private static final int REPEATED_SET = 13;
    private static final int NONEMPTY_REPEATED_SET = 14;
    private static final int JUMP = 15;
    private static final int ALTERNATIVE = 16;
    private static final int SET_REGISTER = 17;
    private static final int CHECK_PROGRESS = 18;

    // A step gives the next position, or one of these.
    private static final long MISMATCH = -1;
    private static final long OUT_OF_TEXT = -2;

    private static final long UNSET = -1;
    private static final int SET_BYTES = 32;
    private static final int STEPS_BETWEEN_CHECKS = 1 << 12;
    private static final int MAX_TRAIL = 1 << 29;

    private final Machine machine;
    private final Memory memory;
    private final Regexp regexp;
    private final long text;
    private final long length;
    private final int groups;
    private final long[] marks;
    private long[] trail = new long[16];
    private int trailLength;
    private int steps;

    Matcher(Machine machine, long regexp, long text) {
        this.machine = machine;
        this.memory = machine.memory();
        this.regexp = new Regexp(memory, regexp);
        this.text = text;
        this.length = Strings.length(memory, text);
        this.groups = this.regexp.groupCount();
        this.marks = new long[2 * groups + this.regexp.registerCount()];
        Arrays.fill(marks, UNSET);
    }

    /** Tries each position from this one on, in the direction of the step, and returns as {@link #match} does. */
    long search(long from, int step) {
        long candidates = regexp.firstCharacters();
        for (long start = from; start >= 0 && start <= length; start += step) {
            boolean last = start == (step > 0 ? length : 0);
            if ((candidates == Values.NULL || last || Strings.get(memory, candidates, characterOrZero(start)) != 0)
                    && attempt(start, false)) {
                return groups();
            }
        }
        return Values.atom(0);
    }

    /**
     * An array of the start and end of each group, or the empty array if there is no match here.
     *
     * @param partial whether running out of text counts as a match
     */
    long match(long start, boolean partial) {
        return attempt(start, partial) ? groups() : Values.atom(0);
    }

    private boolean attempt(long start, boolean partial) {
        marks[0] = start;
        long position = start;
        int address = 0;
        while (true) {
            if (++steps % STEPS_BETWEEN_CHECKS == 0) {
                machine.checkStopped();
            }
            long instruction = regexp.instruction(address++);
            int opcode = (int) instruction & 0xFF;
            long operand = instruction >> 8;
            if (opcode == JUMP) {
                address += (int) operand;
            } else if (opcode == ALTERNATIVE) {
                push(Regexp.index(address + operand, Integer.MAX_VALUE), position);
            } else if (opcode == ACCEPT) {
                marks[1] = position;
                return true;
            } else {
                position = step(opcode, operand, position);
                if (position == OUT_OF_TEXT && partial) {
                    marks[1] = length;
                    return true;
                } else if (position < 0) {
                    if (!unwind()) {
                        return false;
                    }
                    address = (int) trail[trailLength];
                    position = trail[trailLength + 1];
                }
            }
        }
    }

    private long step(int opcode, long operand, long position) {
        return switch (opcode) {
            case CHARACTER, FOLDED_CHARACTER -> one(operand, opcode == FOLDED_CHARACTER, position);
            case STRING, FOLDED_STRING -> literal(regexp.constant(operand, 0), opcode == FOLDED_STRING, position);
            case SET -> run(operand, position, 1, 1);
            case OPTIONAL_SET -> run(operand, position, 0, 1);
            case REPEATED_SET -> run(operand, position, 0, length);
            case NONEMPTY_REPEATED_SET -> run(operand, position, 1, length);
            case LINE_START -> require(position == 0 || characterOrZero(position - 1) == '\n', position);
            case LINE_END -> require(position == length || characterOrZero(position) == '\n', position);
            case WORD_BOUNDARY ->
                length == 0 ? OUT_OF_TEXT : require(isInWord(position - 1) != isInWord(position), position);
            case GROUP_START -> mark(groupMark(operand), position);
            case GROUP_END -> mark(groupMark(operand) + 1, position);
            case BACK_REFERENCE -> repeat(groupMark(operand), position);
            case SET_REGISTER -> mark(registerMark(operand), position);
            case CHECK_PROGRESS -> require(marks[registerMark(operand)] != position, position);
            default -> throw Regexp.damaged();
        };
    }

    private static long require(boolean condition, long position) {
        return condition ? position : MISMATCH;
    }

    private long one(long expected, boolean folded, long position) {
        if (position == length) {
            return OUT_OF_TEXT;
        }
        int character = Strings.get(memory, text, position);
        return require(expected == (folded ? regexp.foldCase(character) : character), position + 1);
    }

    /** The compiler keeps zero bytes out of literals: the first one ends it. */
    private long literal(long string, boolean folded, long start) {
        long position = start;
        for (long i = 0; position >= 0 && Strings.get(memory, string, i) != 0; i++) {
            position = one(Strings.get(memory, string, i), folded, position);
        }
        return position;
    }

    /** Takes as many characters of a set as it can, up to {@code most}. It never gives one back. */
    private long run(long setNumber, long start, int least, long most) {
        long set = regexp.constant(setNumber, SET_BYTES);
        long end = Math.min(length, start + most);
        long position = start;
        while (position < end && contains(set, Strings.get(memory, text, position))) {
            position++;
        }
        steps |= position - start >= STEPS_BETWEEN_CHECKS ? STEPS_BETWEEN_CHECKS - 1 : 0;
        return position - start >= least ? position : position == length ? OUT_OF_TEXT : MISMATCH;
    }

    private boolean contains(long set, int character) {
        return (memory.field(set, character >> 6) >>> character & 1) != 0;
    }

    private long repeat(int mark, long start) {
        long position = require(marks[mark] != UNSET && marks[mark + 1] != UNSET, start);
        for (long i = marks[mark]; position >= 0 && i < marks[mark + 1]; i++) {
            position = one(Strings.get(memory, text, i), false, position);
        }
        return position;
    }

    /** Whether there is a digit, an underscore or a letter of Latin-1 at this position. */
    private boolean isInWord(long position) {
        int character = characterOrZero(position);
        return character == '_' || ((character < 0x80 || character >= 0xC0) && Character.isLetterOrDigit(character));
    }

    private int characterOrZero(long position) {
        return position >= 0 && position < length ? Strings.get(memory, text, position) : 0;
    }

    private int groupMark(long group) {
        return 2 * Regexp.index(group, groups);
    }

    private int registerMark(long register) {
        return 2 * groups + Regexp.index(register, marks.length - 2 * groups);
    }

    private long mark(int mark, long position) {
        push(~mark, marks[mark]);
        marks[mark] = position;
        return position;
    }

    private void push(int what, long position) {
        if (trailLength == trail.length) {
            growTrail();
        }
        trail[trailLength++] = what;
        trail[trailLength++] = position;
    }

    private void growTrail() {
        if (trailLength >= MAX_TRAIL) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        try {
            trail = Arrays.copyOf(trail, 2 * trailLength);
        } catch (OutOfMemoryError full) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    /** Undoes marks back to the latest alternative, which it leaves just above the trail, and says if there is one. */
    private boolean unwind() {
        while (trailLength > 0) {
            trailLength -= 2;
            int what = (int) trail[trailLength];
            if (what >= 0) {
                return true;
            }
            marks[~what] = trail[trailLength + 1];
        }
        return false;
    }

    private long groups() {
        long positions = memory.allocate(2L * groups, 0);
        for (int mark = 0; mark < 2 * groups; mark++) {
            boolean matched = marks[mark] != UNSET && marks[mark ^ 1] != UNSET;
            memory.initialize(positions, mark, Values.ofInt(matched ? marks[mark] : UNSET));
        }
        return positions;
    }
}
