package org.bactrian.libraries.coqrun;

import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * The layout of functions, on which Coq's OCaml code relies, and checked access to values. All of these have the tag of
 * a closure, under any release of OCaml:
 *
 * <pre>
 * function             | code       | 2 | variables ...
 * partial application  | RESUME     | 2 | function | arguments ...
 * accumulator          | ACCUMULATE | 2 | atom     | arguments ...
 * mutual fixpoints     | code | 5 | infix | code | 2 | variables ... | types
 * </pre>
 *
 * <p>The number after a code pointer is the distance to the variables. An accumulator is a term that cannot be reduced
 * at its head, and its atom says why.
 */
final class CoqValues {
    static final int FIRST_VARIABLE = 2;

    /** The field of a partial application that holds the function. */
    static final int FUNCTION = 2;

    static final int ATOM = 2;
    static final int FIRST_ARGUMENT = 3;

    /** The distance from one function of a recursive closure to the next. */
    static final int FUNCTION_WORDS = 3;

    /** The second field of every closure that is not followed by another function. */
    static final long PLAIN_INFO = Values.ofInt(FIRST_VARIABLE);

    /** The tag of Coq's pairs. No constructor has tag 0, which in a match stands for the accumulators. */
    static final int PAIR = 1;

    private CoqValues() {}

    static Raise wrong(String problem) {
        return Raise.failure("Coq VM: wrong code: " + problem);
    }

    /** Coq's {@code true} is the first constructor of its type. */
    static long bool(boolean condition) {
        return Values.ofInt(condition ? 0 : 1);
    }

    /** {@code Eq}, {@code Lt} or {@code Gt}, by the sign of a comparison. */
    static long comparison(int order) {
        return Values.ofInt(order == 0 ? 0 : order < 0 ? 1 : 2);
    }

    /** Whether a value that has an inductive or primitive type, and so is no function, is an accumulator. */
    static boolean isAccumulator(long[] words, long value) {
        return Values.isBlock(value) && Header.tag(words[Values.index(value) - 1]) == Tag.CLOSURE;
    }

    /** How many values a block holds. For a function inside a recursive closure, they reach to the end of that. */
    static int size(long[] words, long block) {
        if (!Values.isBlock(block)) {
            return 0;
        }
        int index = Values.index(block) - 1;
        long header = words[index];
        int size = Header.wosize(header);
        if (Header.tag(header) < Tag.INFIX) {
            return size;
        }
        return Header.tag(header) == Tag.INFIX ? Header.wosize(words[index - size]) - size : 0;
    }

    /** The index in the heap of a block's first field, after checking that it holds so many values. */
    static int fields(long[] words, long block, int count) {
        if (count > size(words, block)) {
            throw wrong("a value without the field that is asked for");
        }
        return Values.index(block);
    }

    /** A field, whose number must not be negative. */
    static long field(long[] words, long block, int number) {
        if (number >= size(words, block)) {
            throw wrong("a value without the field that is asked for");
        }
        return words[Values.index(block) + number];
    }

    /** How many arguments a partial application or an accumulator holds. */
    static int argumentCount(long[] words, long application) {
        int count = size(words, application) - FIRST_ARGUMENT;
        if (count < 0) {
            throw wrong("a value that is not an application");
        }
        return count;
    }

    /** How many words a function lies from the start of its recursive closure. */
    static int offset(long[] words, long function) {
        long header = words[fields(words, function, FIRST_VARIABLE) - 1];
        return switch (Header.tag(header)) {
            case Tag.CLOSURE -> 0;
            case Tag.INFIX -> Header.wosize(header);
            default -> throw wrong("a value that is not a fixpoint");
        };
    }

    /** The function that lies so many words after another in their recursive closure. */
    static long sibling(long[] words, long function, long distance) {
        return distance == 0 ? function : distantSibling(words, function, distance);
    }

    private static long distantSibling(long[] words, long function, long distance) {
        long offset = offset(words, function) + distance;
        if (offset < 0
                || distance >= size(words, function)
                || (offset > 0 && words[Values.index(function) + (int) distance - 1] != Header.of(offset, Tag.INFIX))) {
            throw wrong("a fixpoint without the function that is asked for");
        }
        return function + distance * Long.BYTES;
    }

    /** The last function of a recursive closure, through which the code of them all reaches the variables. */
    static long lastSibling(long[] words, long function) {
        return sibling(words, function, Values.toInt(field(words, function, 1)) - FIRST_VARIABLE);
    }
}
