package org.bactrian.libraries.str;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * Runs a {@link Regexp} on a string by backtracking.
 *
 * <p>The marks are the start and end of each group, then the registers that keep a loop from spinning on the empty
 * string. The trail holds pairs: an address and a position to try next, or the complement of a mark's number and the
 * position to put back in it. So a failed attempt leaves the marks as it found them. A loop over one set of characters
 * takes a single pair, whose address also has in its high bits how many earlier positions are still to be tried.
 *
 * <p>Most steps look at one character, so {@link #attempt} dispatches once for each, and leaves the check for a stop to
 * jumps and failures.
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

    /** The last of the three instructions of a loop over one set. */
    private static final long JUMP_OVER_LOOP = -3L << 8 | JUMP;

    /** In a trail's address, the unit in which the positions that remain are counted. */
    private static final long ONE_MORE = 1L << Regexp.ADDRESS_BITS;

    private static final long UNSET = -1;
    private static final int WORK_BETWEEN_CHECKS = 1 << 12;
    private static final int MAX_TRAIL = 1 << 29;

    private final Caller caller;
    private final Memory memory;

    /** The heap, until the result is allocated. */
    private final long[] words;

    private final Regexp regexp;
    private final long text;
    private final long length;
    private final int groups;
    private final long[] marks;
    private long[] trail = new long[8];
    private int trailLength;

    /** The jumps, failures and characters of a run that may pass before the next look at whether to stop. */
    private long allowance = WORK_BETWEEN_CHECKS;

    Matcher(Caller caller, long regexp, long text) {
        this.caller = caller;
        this.memory = caller.memory();
        this.words = memory.words;
        this.regexp = new Regexp(words, regexp);
        this.text = text;
        this.length = Strings.length(memory, text);
        this.groups = this.regexp.groupCount();
        int markCount = 2 * groups + this.regexp.registerCount();
        memory.borrow((long) Long.BYTES * markCount);
        this.marks = new long[markCount];
        Arrays.fill(marks, UNSET);
    }

    /** Tries each position from this one on, in the direction of the step, and returns as {@link #match} does. */
    long search(long from, int step) {
        long candidates = regexp.firstCharacters();
        long last = step > 0 ? length : 0;
        int first = step > 0 ? onlyFirstCharacter() : -1;
        for (long start = from; start != last + step; start += step) {
            if (first >= 0) {
                start = find(first, start);
            } else if (candidates != Values.NULL) {
                start = skip(candidates, start, last, step);
            }
            if (attempt(start, false)) {
                return groups();
            }
        }
        return Values.atom(0);
    }

    /** The character that every match begins with, if the program plainly says so, or else -1. */
    private int onlyFirstCharacter() {
        long instruction = regexp.instruction(0);
        return switch ((int) instruction & 0xFF) {
            case CHARACTER -> (int) (instruction >> 8) & 0xFF;
            case STRING -> {
                int character = byteAt(regexp.constant(instruction >> 8, 0), 0);
                yield character == 0 ? -1 : character;
            }
            default -> -1;
        };
    }

    /** The first position from this one on that has the character, or else the end. It looks at eight at a time. */
    private long find(int character, long from) {
        long position = from;
        for (; position + Long.BYTES <= length; position += Long.BYTES) {
            int found = Strings.indexInWord(Strings.getBytes(memory, text, position, Long.BYTES), character);
            if (found < Long.BYTES) {
                return position + found;
            }
        }
        while (position < length && byteAt(text, position) != character) {
            position++;
        }
        return position;
    }

    /** The first position at which a match can start, going by its first character, or else the last position. */
    private long skip(long candidates, long from, long last, int step) {
        long[] heap = words;
        long at = text + from;
        for (long end = text + last; at != end && byteAt(heap, candidates + byteAt(heap, at)) == 0; ) {
            at += step;
        }
        return at - text;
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
            long instruction = regexp.instruction(address++);
            long operand = instruction >> 8;
            switch ((int) instruction & 0xFF) {
                case CHARACTER -> position = one(operand, position);
                case FOLDED_CHARACTER -> position = oneFolded(operand, position);
                case STRING -> position = literal(regexp.constant(operand, 0), false, position);
                case FOLDED_STRING -> position = literal(regexp.constant(operand, 0), true, position);
                case SET -> position = oneOf(regexp.set(operand), position);
                case OPTIONAL_SET -> position = Math.max(position, oneOf(regexp.set(operand), position));
                case REPEATED_SET -> position = run(regexp.set(operand), position);
                case NONEMPTY_REPEATED_SET -> position = nonemptyRun(regexp.set(operand), position);
                case LINE_START -> position = require(position == 0 || byteAt(text, position - 1) == '\n', position);
                case LINE_END -> position = require(position == length || byteAt(text, position) == '\n', position);
                case WORD_BOUNDARY -> position = wordBoundary(position);
                case GROUP_START -> mark(groupMark(operand), position);
                case GROUP_END -> mark(groupMark(operand) + 1, position);
                case BACK_REFERENCE -> position = repeat(groupMark(operand), position);
                case SET_REGISTER -> mark(registerMark(operand), position);
                case CHECK_PROGRESS -> position = require(marks[registerMark(operand)] != position, position);
                case ALTERNATIVE -> {
                    int next = Regexp.index(address + operand, 1 << Regexp.ADDRESS_BITS);
                    long set = setOfLoop(address, operand);
                    if (set == Values.NULL) {
                        push(next, position);
                    } else {
                        position = loop(set, position, next, partial);
                        address = next;
                    }
                }
                case JUMP -> {
                    address += (int) operand;
                    spend();
                }
                case ACCEPT -> {
                    marks[1] = position;
                    return true;
                }
                default -> throw Regexp.damaged();
            }
            if (position < 0) {
                if (position == OUT_OF_TEXT && partial) {
                    marks[1] = length;
                    return true;
                }
                spend();
                if (!unwind()) {
                    return false;
                }
                long what = trail[trailLength];
                address = (int) (what & ONE_MORE - 1);
                position = trail[trailLength + 1];
                if (what >= ONE_MORE) {
                    trail[trailLength++] = what - ONE_MORE;
                    trail[trailLength++] = position - 1;
                }
            }
        }
    }

    /** The set, if the alternative just before this address belongs to {@code [set]*} or to {@code [set]+}. */
    private long setOfLoop(int address, long skipped) {
        if ((skipped != 1 && skipped != 2) || regexp.peek(address + (int) skipped - 1) != JUMP_OVER_LOOP) {
            return Values.NULL;
        }
        long body = regexp.peek(skipped == 2 ? address : address - 2);
        return (body & 0xFF) == SET ? regexp.set(body >> 8) : Values.NULL;
    }

    /** Takes as many characters of a set as it can, and leaves each shorter run to be tried at the next address. */
    private long loop(long set, long start, int next, boolean partial) {
        long end = run(set, start);
        if (end == length && partial) {
            return OUT_OF_TEXT;
        }
        if (end > start && !needsOtherThan(set, next)) {
            push(next + (end - start - 1) * ONE_MORE, end - 1);
        }
        return end;
    }

    /** Whether the code at this address is sure to fail at any character of the set, so that giving one back is in vain. */
    private boolean needsOtherThan(long set, int address) {
        long instruction = regexp.peek(address);
        if ((instruction & 0xFF) == GROUP_END) {
            instruction = regexp.peek(address + 1);
        }
        return (instruction & 0xFF) == CHARACTER && !contains(set, (int) (instruction >> 8) & 0xFF);
    }

    /** Every loop has a jump or a failure in it, and those come here. */
    private void spend() {
        if (--allowance < 0) {
            allowance = WORK_BETWEEN_CHECKS;
            caller.checkStopped();
        }
    }

    private int byteAt(long string, long offset) {
        return byteAt(words, string + offset);
    }

    private static int byteAt(long[] words, long address) {
        return (int) (words[Values.index(address)] >>> (address << 3)) & 0xFF;
    }

    private static long require(boolean condition, long position) {
        return condition ? position : MISMATCH;
    }

    private long one(long expected, long position) {
        return position == length ? OUT_OF_TEXT : require(byteAt(text, position) == expected, position + 1);
    }

    private long oneFolded(long expected, long position) {
        return position == length
                ? OUT_OF_TEXT
                : require(byteAt(regexp.caseTable(), byteAt(text, position)) == expected, position + 1);
    }

    private long oneOf(long set, long position) {
        return position == length ? OUT_OF_TEXT : require(contains(set, byteAt(text, position)), position + 1);
    }

    /** The compiler keeps zero bytes out of literals: the first one ends it. */
    private long literal(long string, boolean folded, long start) {
        long position = start;
        for (int expected; position >= 0 && (expected = byteAt(string, position - start)) != 0; ) {
            position = folded ? oneFolded(expected, position) : one(expected, position);
        }
        return position;
    }

    /** Takes as many characters of a set as it can. It never gives one back. */
    private long run(long set, long start) {
        long position = start;
        while (position != length && contains(set, byteAt(text, position))) {
            position++;
        }
        allowance -= position - start;
        return position;
    }

    private long nonemptyRun(long set, long start) {
        long end = run(set, start);
        return start == length ? OUT_OF_TEXT : require(end != start, end);
    }

    private boolean contains(long set, int character) {
        return (words[Values.index(set) + (character >> 6)] >>> character & 1) != 0;
    }

    private long wordBoundary(long position) {
        return length == 0 ? OUT_OF_TEXT : require(isInWord(position - 1) != isInWord(position), position);
    }

    private long repeat(int mark, long start) {
        long position = require(marks[mark] != UNSET && marks[mark + 1] != UNSET, start);
        for (long i = marks[mark]; position >= 0 && i < marks[mark + 1]; i++) {
            position = one(byteAt(text, i), position);
            allowance--;
        }
        return position;
    }

    /** Whether there is a digit, an underscore or a letter of Latin-1 at this position. */
    private boolean isInWord(long position) {
        int character = position >= 0 && position < length ? byteAt(text, position) : 0;
        return character == '_' || ((character < 0x80 || character >= 0xC0) && Character.isLetterOrDigit(character));
    }

    private int groupMark(long group) {
        return 2 * Regexp.index(group, groups);
    }

    private int registerMark(long register) {
        return 2 * groups + Regexp.index(register, marks.length - 2 * groups);
    }

    private void mark(int mark, long position) {
        push(~mark, marks[mark]);
        marks[mark] = position;
    }

    private void push(long what, long position) {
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
            trail = memory.borrowDoubled(trail);
        } catch (OutOfMemoryError full) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    /** Undoes marks back to the latest alternative, which it leaves just above the trail, and says if there is one. */
    private boolean unwind() {
        while (trailLength > 0) {
            trailLength -= 2;
            long what = trail[trailLength];
            if (what >= 0) {
                return true;
            }
            marks[(int) ~what] = trail[trailLength + 1];
        }
        return false;
    }

    private long groups() {
        long positions = memory.allocate(2L * groups, 0);
        for (int mark = 0; mark < 2 * groups; mark++) {
            boolean matched = marks[mark] != UNSET && marks[mark ^ 1] != UNSET;
            if (marks[mark & ~1] > marks[mark | 1] && caller.release().dropsUnfinishedGroups()) {
                matched = false;
            }
            memory.initialize(positions, mark, Values.ofInt(matched ? marks[mark] : UNSET));
        }
        return positions;
    }
}
