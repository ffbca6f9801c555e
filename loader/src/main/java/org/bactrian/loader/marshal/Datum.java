package org.bactrian.loader.marshal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A view of one value in an array of words, for code that expects a certain OCaml type.
 *
 * <p>Every method throws {@link MarshalException} if the value does not have the shape that it asks for.
 */
public final class Datum {
    private final long[] words;
    private final long value;

    public Datum(long[] words, long value) {
        this.words = words;
        this.value = value;
    }

    /** The word itself, to be put into a block of the same store. */
    public long value() {
        return value;
    }

    public boolean isInt() {
        return Layout.isInt(value);
    }

    public boolean isString() {
        return Layout.isBlock(value) && tag() == Layout.STRING_TAG && size() > 0;
    }

    public boolean isFloat() {
        return Layout.isBlock(value) && tag() == Layout.DOUBLE_TAG && size() == 1;
    }

    /** Whether it is an {@code int32}, an {@code int64} or a {@code nativeint} in a {@link ValueStore}. */
    public boolean isBoxedInteger() {
        return Layout.isBlock(value) && tag() == Layout.CUSTOM_TAG && size() == 2;
    }

    /** Such as {@code _j}, for a boxed integer. */
    public String customIdentifier() {
        expect(isBoxedInteger());
        return ValueStore.identifierOf(words, value);
    }

    /** The bits of a float, or the number in a boxed integer. */
    public long bits() {
        expect(isFloat() || isBoxedInteger());
        return words[Layout.index(value) + size() - 1];
    }

    public int toInt() {
        expect(isInt() && value >> 1 == (int) (value >> 1));
        return (int) (value >> 1);
    }

    public int tag() {
        expect(Layout.isBlock(value));
        return Layout.tag(words, value);
    }

    public int size() {
        expect(Layout.isBlock(value));
        return Layout.wosize(words, value);
    }

    public Datum field(int index) {
        expect(tag() < Layout.INFIX_TAG && index < size());
        return new Datum(words, words[Layout.index(value) + index]);
    }

    /** A string, with one character for each byte. */
    public String string() {
        expect(isString());
        byte[] bytes = new byte[(int) Layout.stringLength(words, value)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (words[Layout.index(value) + (i >>> 3)] >>> (8 * (i & 7)));
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** The elements of a list, which must not be circular. */
    public List<Datum> list() {
        List<Datum> elements = new ArrayList<>();
        long landmark = 0;
        for (Datum cell = this; !cell.isInt(); cell = cell.field(1)) {
            // Brent's test: a cycle comes back to the cell noted at the last power of two.
            expect(cell.value != landmark);
            elements.add(cell.field(0));
            if (Integer.bitCount(elements.size()) == 1) {
                landmark = cell.value;
            }
        }
        return elements;
    }

    /** A list of strings. */
    public List<String> strings() {
        List<String> strings = new ArrayList<>();
        for (Datum element : list()) {
            strings.add(element.string());
        }
        return strings;
    }

    private static void expect(boolean condition) {
        if (!condition) {
            throw MarshalException.failure("a value has the wrong type");
        }
    }
}
