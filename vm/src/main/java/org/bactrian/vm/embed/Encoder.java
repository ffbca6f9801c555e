package org.bactrian.vm.embed;

import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.bactrian.Bigarray;
import org.bactrian.Boxed;
import org.bactrian.Value;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/**
 * Turns Java objects into values, by their classes. It reaches no safepoint, and allocates a block only when all its
 * fields are ready, so that a refusal leaves nothing half made.
 */
final class Encoder {
    /** Deeper nesting is taken for a cycle. The elements of a list are not nested. */
    static final int MAXIMUM_DEPTH = 500;

    private final Host host;
    private final List<CustomKind<?>> kinds;

    Encoder(Host host, List<CustomKind<?>> kinds) {
        this.host = host;
        this.kinds = kinds;
    }

    long encode(VmThread thread, @Nullable Object object) {
        if (object instanceof Long || object instanceof Integer) {
            return integer(((Number) object).longValue());
        }
        if (object instanceof Value value) {
            return host.own(value).raw();
        }
        Context.of(thread).sealed = true;
        try {
            return convert(thread.memory(), object, 0);
        } finally {
            Context.of(thread).sealed = false;
        }
    }

    long[] encodeAll(VmThread thread, Object[] objects) {
        long[] values = new long[objects.length];
        for (int i = 0; i < objects.length; i++) {
            values[i] = encode(thread, objects[i]);
        }
        return values;
    }

    private long convert(Memory memory, @Nullable Object object, int depth) {
        if (depth > MAXIMUM_DEPTH) {
            throw new IllegalArgumentException("the object is cyclic, or nested more than " + MAXIMUM_DEPTH + " deep");
        }
        return switch (object) {
            case null -> throw new IllegalArgumentException("null has no OCaml value; Optional.empty() is None");
            case Value value -> host.own(value).raw();
            case Long _, Integer _, Short _, Byte _ -> integer(((Number) object).longValue());
            case Double _, Float _ -> memory.boxDouble(((Number) object).doubleValue());
            case Boolean truth -> Values.ofBool(truth);
            case Character character -> character(character);
            case String text -> Strings.of(memory, text.getBytes(StandardCharsets.UTF_8));
            case byte[] bytes -> Strings.of(memory, bytes);
            case double[] numbers when host.flattensFloatArrays() -> floats(memory, numbers);
            case Boxed.Int32 boxed -> BoxedInteger.INT32.box(memory, boxed.value());
            case Boxed.Int64 boxed -> BoxedInteger.INT64.box(memory, boxed.value());
            case Boxed.Nativeint boxed -> BoxedInteger.NATIVEINT.box(memory, boxed.value());
            case MachineDescriptor descriptor -> descriptor(descriptor);
            case Bigarray array -> Bigarrays.toOcaml(memory, array);
            default -> convertCompound(memory, object, depth + 1);
        };
    }

    private long convertCompound(Memory memory, Object object, int depth) {
        for (CustomKind<?> kind : kinds) {
            if (kind.accepts(object)) {
                return kind.wrap(memory, object);
            }
        }
        if (object.getClass().isArray()) {
            long[] elements = new long[Array.getLength(object)];
            for (int i = 0; i < elements.length; i++) {
                elements[i] = convert(memory, Array.get(object, i), depth);
            }
            boolean mayBeFlat = elements.length > 0 && memory.hasTag(elements[0], Tag.DOUBLE);
            return mayBeFlat && host.flattensFloatArrays() ? flatIfFloats(memory, elements) : memory.tuple(elements);
        }
        return switch (object) {
            case Optional<?> option ->
                option.isEmpty() ? Values.NONE : memory.block(0, convert(memory, option.get(), depth));
            case List<?> list -> list(memory, list.toArray(), depth);
            case Enum<?> constant -> Values.ofInt(constant.ordinal());
            case Record record -> record(memory, record, depth);
            default -> throw Decoders.unsupported(object.getClass());
        };
    }

    private long list(Memory memory, Object[] elements, int depth) {
        long list = Values.EMPTY_LIST;
        for (int i = elements.length - 1; i >= 0; i--) {
            list = memory.block(0, convert(memory, elements[i], depth), list);
        }
        return list;
    }

    private long record(Memory memory, Record record, int depth) {
        RecordShape shape = RecordShape.of(record.getClass());
        long[] fields = new long[shape.size()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = convert(memory, shape.component(record, i), depth);
        }
        return shape.isAllFloats() ? flatIfFloats(memory, fields) : memory.tuple(fields);
    }

    /** An array or a record, which OCaml stores flat if it has nothing but floats. */
    private static long flatIfFloats(Memory memory, long[] fields) {
        for (long field : fields) {
            if (!memory.hasTag(field, Tag.DOUBLE)) {
                return memory.tuple(fields);
            }
        }
        double[] numbers = new double[fields.length];
        for (int i = 0; i < fields.length; i++) {
            numbers[i] = memory.doubleField(fields[i], 0);
        }
        return floats(memory, numbers);
    }

    private static long floats(Memory memory, double[] numbers) {
        long block = memory.allocate(numbers.length, numbers.length == 0 ? 0 : Tag.DOUBLE_ARRAY);
        for (int i = 0; i < numbers.length; i++) {
            memory.setDoubleField(block, i, numbers[i]);
        }
        return block;
    }

    private long descriptor(MachineDescriptor descriptor) {
        if (!descriptor.host().equals(host)) {
            throw new IllegalArgumentException("the descriptor belongs to another machine");
        }
        return Values.ofInt(descriptor.number());
    }

    static long integer(long integer) {
        long value = Values.ofInt(integer);
        if (Values.toInt(value) != integer) {
            throw new IllegalArgumentException(integer + " does not fit in the 63 bits of an int; see Boxed.Int64");
        }
        return value;
    }

    private static long character(char character) {
        if (character > 0xFF) {
            throw new IllegalArgumentException("'" + character + "' does not fit in the 8 bits of a char");
        }
        return Values.ofInt(character);
    }
}
