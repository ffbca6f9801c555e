package org.bactrian.loader.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.ValueStore;

/** Builds the values that the compiler's {@code structured_constant}s describe, in the store that holds those. */
final class StructuredConstants {
    /** The constructors, as OCaml 4.11 numbers them. Later releases have no {@code POINTER}. */
    private static final int BASE = 0;

    private static final int POINTER = 1;
    private static final int BLOCK = 2;
    private static final int FLOAT_ARRAY = 3;
    private static final int IMMUTABLE_STRING = 4;

    /** The one base constant that is given as text rather than as its value. */
    private static final int BASE_FLOAT = 3;

    private final ValueStore store;
    private final Release release;

    /** A value is smaller than its description, unless sharing or a cycle in damaged data makes it explode. */
    private final long sizeLimit;

    private final Deque<Field> unfilled = new ArrayDeque<>();

    private record Field(long block, int index, Datum constant) {}

    StructuredConstants(ValueStore store, Release release) {
        this.store = store;
        this.release = release;
        sizeLimit = 16L * store.size() + 4096;
    }

    /**
     * The value of a literal.
     *
     * @throws MarshalException if the description is damaged
     */
    long valueOf(Datum literal) {
        if (release.storesLiteralsAsValues()) {
            return literal.value();
        }
        long value = start(literal);
        while (!unfilled.isEmpty()) {
            Field field = unfilled.pop();
            store.setField(field.block, field.index, start(field.constant));
        }
        return value;
    }

    /** The value, with the fields of a block left in {@link #unfilled}. */
    private long start(Datum constant) {
        if (store.size() > sizeLimit) {
            throw MarshalException.failure("a constant is circular");
        }
        int constructor = constant.tag() == BASE || release.hasPointerConstants() ? constant.tag() : constant.tag() + 1;
        Datum argument = constant.field(0);
        return switch (constructor) {
            case BASE ->
                argument.tag() == BASE_FLOAT
                        ? store.boxedFloat(parseFloat(argument.field(0).string()))
                        : argument.field(0).value();
            case POINTER, IMMUTABLE_STRING -> argument.value();
            case BLOCK -> block(argument.toInt(), constant.field(1).list());
            case FLOAT_ARRAY ->
                store.floatArray(argument.strings().stream()
                        .mapToDouble(StructuredConstants::parseFloat)
                        .toArray());
            default -> throw MarshalException.failure("unknown kind of constant");
        };
    }

    private long block(int tag, List<Datum> fields) {
        long block = store.block(tag, new long[fields.size()]);
        for (int i = 0; i < fields.size(); i++) {
            unfilled.push(new Field(block, i, fields.get(i)));
        }
        return block;
    }

    /** OCaml's float literals are Java's, but for underscores and an optional exponent in hexadecimal. */
    private static double parseFloat(String literal) {
        String text = literal.replace("_", "").toLowerCase(Locale.ROOT);
        try {
            return Double.parseDouble(text.contains("x") && !text.contains("p") ? text.concat("p0") : text);
        } catch (NumberFormatException e) {
            throw MarshalException.failure("a float is malformed");
        }
    }
}
