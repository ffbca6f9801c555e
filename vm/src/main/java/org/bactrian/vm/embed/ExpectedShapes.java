package org.bactrian.vm.embed;

import java.nio.charset.StandardCharsets;
import org.bactrian.WrongTypeException;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/** Reads values after checking their representation. A check that fails throws {@link WrongTypeException}. */
final class ExpectedShapes {
    /** Tags from this one on mean something to the runtime in some release. */
    static final int FIRST_SPECIAL_TAG = Tag.FORCING;

    private ExpectedShapes() {}

    /** Whether the value is a block with tag 0 and so many fields. */
    static boolean isTuple(Memory memory, long value, int size) {
        return memory.hasTag(value, 0) && memory.wosize(value) == size;
    }

    static boolean isFunction(Memory memory, long value) {
        return memory.hasTag(value, Tag.CLOSURE) || memory.hasTag(value, Tag.INFIX);
    }

    /** Objects and exception constructors have the same tag, but a constructor begins with its name. */
    static boolean isConstructor(Memory memory, long value) {
        return memory.hasTag(value, Tag.OBJECT)
                && memory.wosize(value) == 2
                && memory.hasTag(memory.field(value, 0), Tag.STRING);
    }

    static long object(Memory memory, long value) {
        boolean isObject = memory.hasTag(value, Tag.OBJECT) && memory.hasTag(memory.field(value, 0), 0);
        return check(isObject, "an object", memory, value);
    }

    static long integer(Memory memory, long value) {
        return Values.toInt(check(Values.isInt(value), "an int", memory, value));
    }

    static long integer(Memory memory, long value, long minimum, long maximum) {
        long integer = integer(memory, value);
        if (integer < minimum || integer > maximum) {
            throw mismatch("an int from " + minimum + " to " + maximum, memory, value);
        }
        return integer;
    }

    static boolean bool(Memory memory, long value) {
        return check(value == Values.TRUE || value == Values.FALSE, "a bool", memory, value) == Values.TRUE;
    }

    static double number(Memory memory, long value) {
        return memory.doubleField(check(memory.hasTag(value, Tag.DOUBLE), "a float", memory, value), 0);
    }

    static long string(Memory memory, long value) {
        return check(memory.hasTag(value, Tag.STRING), "a string", memory, value);
    }

    static byte[] bytes(Memory memory, long value) {
        return Strings.export(memory, string(memory, value));
    }

    static String text(Memory memory, long value) {
        return new String(bytes(memory, value), StandardCharsets.UTF_8);
    }

    static long custom(Memory memory, long value, CustomOperations kind, String expected) {
        return check(
                memory.hasTag(value, Tag.CUSTOM)
                        && memory.customOperations(value).equals(kind),
                expected,
                memory,
                value);
    }

    static long boxed(Memory memory, long value, BoxedInteger kind) {
        return BoxedInteger.unbox(memory, custom(memory, value, kind, nameOf(kind)));
    }

    /** The number of fields of a tuple, a record, an array or a constructor. */
    static int size(Memory memory, long value) {
        boolean hasFields = Values.isBlock(value)
                && (memory.tag(value) < FIRST_SPECIAL_TAG || memory.tag(value) == Tag.DOUBLE_ARRAY);
        return memory.wosize(check(hasFields, "a tuple, record, array or constructor", memory, value));
    }

    /** A field below the {@link #size}. One that is stored flat is boxed. */
    static long field(Memory memory, long block, int index) {
        return memory.tag(block) == Tag.DOUBLE_ARRAY
                ? memory.boxDouble(memory.doubleField(block, index))
                : memory.field(block, index);
    }

    static long check(boolean fits, String expected, Memory memory, long value) {
        if (!fits) {
            throw mismatch(expected, memory, value);
        }
        return value;
    }

    static WrongTypeException mismatch(String expected, Memory memory, long value) {
        return new WrongTypeException("expected " + expected + ", found " + describe(memory, value));
    }

    private static String describe(Memory memory, long value) {
        if (!Values.isBlock(value)) {
            return Values.isInt(value) ? "the int " + Values.toInt(value) : "an address outside the heap";
        }
        return switch (memory.tag(value)) {
            case Tag.STRING -> "a string";
            case Tag.DOUBLE -> "a float";
            case Tag.DOUBLE_ARRAY -> "a block of " + memory.wosize(value) + " floats";
            case Tag.CLOSURE, Tag.INFIX -> "a function";
            case Tag.OBJECT -> isConstructor(memory, value) ? "an exception" : "an object";
            case Tag.LAZY, Tag.FORWARD -> "a lazy value";
            case Tag.CUSTOM -> nameOf(memory.customOperations(value));
            default -> "a block of size " + memory.wosize(value) + " with tag " + memory.tag(value);
        };
    }

    private static String nameOf(CustomOperations kind) {
        if (!(kind instanceof BoxedInteger boxed)) {
            return "a custom block " + kind.identifier();
        }
        return switch (boxed) {
            case INT32 -> "an int32";
            case INT64 -> "an int64";
            case NATIVEINT -> "a nativeint";
        };
    }
}
