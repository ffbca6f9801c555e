package org.bactrian.vm.embed;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.Bigarray;
import org.bactrian.Boxed;
import org.bactrian.Descriptor;
import org.bactrian.Value;
import org.bactrian.WrongTypeException;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.threads.VmThread;

/** Makes the functions that turn values into Java objects of declared types. Machines may share it. */
final class Decoders {
    private static final Map<Class<?>, Leaf> LEAVES = Map.ofEntries(
            leaf(Long.class, ExpectedShapes::integer),
            leaf(Integer.class, (memory, value) -> (int) signed(memory, value, Integer.SIZE)),
            leaf(Short.class, (memory, value) -> (short) signed(memory, value, Short.SIZE)),
            leaf(Byte.class, (memory, value) -> (byte) signed(memory, value, Byte.SIZE)),
            leaf(Character.class, (memory, value) -> (char) ExpectedShapes.integer(memory, value, 0, 0xFF)),
            leaf(Boolean.class, ExpectedShapes::bool),
            leaf(Double.class, ExpectedShapes::number),
            leaf(Float.class, (memory, value) -> (float) ExpectedShapes.number(memory, value)),
            leaf(String.class, ExpectedShapes::text),
            leaf(byte[].class, ExpectedShapes::bytes),
            leaf(double[].class, Decoders::floats),
            leaf(Bigarray.class, Bigarrays::toJava),
            leaf(
                    Boxed.Int32.class,
                    (memory, value) -> new Boxed.Int32((int) ExpectedShapes.boxed(memory, value, BoxedInteger.INT32))),
            leaf(
                    Boxed.Int64.class,
                    (memory, value) -> new Boxed.Int64(ExpectedShapes.boxed(memory, value, BoxedInteger.INT64))),
            leaf(
                    Boxed.Nativeint.class,
                    (memory, value) ->
                            new Boxed.Nativeint(ExpectedShapes.boxed(memory, value, BoxedInteger.NATIVEINT))));

    private final List<CustomDefinition<?>> customTypes;
    private final Map<Type, Decoder> known = new ConcurrentHashMap<>();

    /** It reaches no safepoint. */
    interface Decoder {
        Object convert(Host host, VmThread thread, long value, int depth);

        /** Converts a whole value, while the constructors of records are kept out of the machine. */
        default Object decode(Host host, VmThread thread, long value) {
            Context.of(thread).sealed = true;
            try {
                return convert(host, thread, value, 0);
            } finally {
                Context.of(thread).sealed = false;
            }
        }
    }

    private interface Leaf {
        Object read(Memory memory, long value);
    }

    Decoders(List<CustomDefinition<?>> customTypes) {
        this.customTypes = customTypes;
    }

    /** Whether the class has a conversion that no custom type can replace. */
    static boolean isFixed(Class<?> type) {
        return type == Value.class || type == Descriptor.class || LEAVES.containsKey(boxed(type));
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    static IllegalArgumentException unsupported(Type type) {
        return new IllegalArgumentException(
                type.getTypeName() + " has no OCaml type; a Library can give it one with a CustomType");
    }

    /** @throws IllegalArgumentException if the type, or a part of it, has no conversion */
    Decoder of(Type type) {
        Decoder decoder = known.get(type);
        if (decoder == null) {
            decoder = create(type, new HashMap<>());
            known.put(type, decoder);
        }
        return decoder;
    }

    /** The records that are under way are in the map, since their types may be recursive. */
    private Decoder create(Type type, Map<Class<?>, Decoder> records) {
        Class<?> erased = erase(type);
        Leaf leaf = LEAVES.get(boxed(erased));
        if (leaf != null) {
            return (_, thread, value, _) -> leaf.read(thread.memory(), value);
        } else if (erased == Value.class) {
            return (host, thread, value, _) -> host.handle(thread, value);
        } else if (erased == Descriptor.class) {
            return (host, thread, value, _) -> host.descriptor((int) signed(thread.memory(), value, Integer.SIZE));
        } else if (customTypes.stream().anyMatch(custom -> custom.type().isAssignableFrom(erased))) {
            return (_, thread, value, _) -> CustomKind.unwrap(thread.memory(), value, erased);
        } else if (type instanceof ParameterizedType generic && (erased == List.class || erased == Optional.class)) {
            Decoder element = create(generic.getActualTypeArguments()[0], records);
            return erased == List.class ? list(element) : option(element);
        } else if (erased.isArray()) {
            Type element =
                    type instanceof GenericArrayType array ? array.getGenericComponentType() : erased.componentType();
            return array(erased.componentType(), create(element, records));
        } else if (erased.isEnum()) {
            Object[] constants = erased.getEnumConstants();
            return (_, thread, value, _) ->
                    constants[(int) ExpectedShapes.integer(thread.memory(), value, 0, constants.length - 1)];
        } else if (erased.isRecord()) {
            Decoder underWay = records.get(erased);
            return underWay != null ? underWay : record(erased, records);
        }
        throw unsupported(type);
    }

    private static Class<?> erase(Type type) {
        return switch (type) {
            case Class<?> plain -> plain;
            case ParameterizedType generic -> erase(generic.getRawType());
            case GenericArrayType array ->
                erase(array.getGenericComponentType()).arrayType();
            default -> throw unsupported(type);
        };
    }

    static Decoder option(Decoder contents) {
        return (host, thread, value, depth) -> {
            if (value == Values.NONE) {
                return Optional.empty();
            }
            Memory memory = thread.memory();
            ExpectedShapes.check(ExpectedShapes.isTuple(memory, value, 1), "an option", memory, value);
            return Optional.of(contents.convert(host, thread, memory.field(value, 0), depth + 1));
        };
    }

    static Decoder list(Decoder element) {
        return (host, thread, value, depth) -> {
            Memory memory = thread.memory();
            List<Object> elements = new ArrayList<>();
            // Brent's method: a cycle comes back to the cell that was marked at the last power of two.
            long marked = Values.NULL;
            for (long cell = value; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
                ExpectedShapes.check(ExpectedShapes.isTuple(memory, cell, 2), "a list", memory, cell);
                if (cell == marked) {
                    throw new WrongTypeException("expected a list with an end, found a cyclic one");
                }
                thread.checkStopped();
                elements.add(element.convert(host, thread, memory.field(cell, 0), depth + 1));
                marked = Integer.bitCount(elements.size()) == 1 ? cell : marked;
            }
            return Collections.unmodifiableList(elements);
        };
    }

    private static Decoder array(Class<?> elementType, Decoder element) {
        return (host, thread, value, depth) -> {
            int length = plainSize(thread.memory(), value, "an array");
            Object array = Array.newInstance(elementType, length);
            for (int i = 0; i < length; i++) {
                thread.checkStopped();
                Array.set(
                        array,
                        i,
                        element.convert(host, thread, ExpectedShapes.field(thread.memory(), value, i), depth + 1));
            }
            return array;
        };
    }

    private Decoder record(Class<?> type, Map<Class<?>, Decoder> records) {
        RecordShape shape = RecordShape.of(type);
        Decoder[] fields = new Decoder[shape.size()];
        String expected = "the " + fields.length + " fields of " + type.getSimpleName();
        Decoder decoder = (host, thread, value, depth) -> {
            Memory memory = thread.memory();
            ExpectedShapes.check(plainSize(memory, value, expected) == fields.length, expected, memory, value);
            if (depth > Encoder.MAXIMUM_DEPTH) {
                throw new WrongTypeException(
                        "the value is cyclic, or nested more than " + Encoder.MAXIMUM_DEPTH + " deep");
            }
            thread.checkStopped();
            Object[] components = new Object[fields.length];
            for (int i = 0; i < fields.length; i++) {
                components[i] = fields[i].convert(host, thread, ExpectedShapes.field(memory, value, i), depth + 1);
            }
            return shape.create(components);
        };
        records.put(type, decoder);
        for (int i = 0; i < fields.length; i++) {
            fields[i] = create(shape.type(i), records);
        }
        return decoder;
    }

    /** The size of a tuple, a record or an array. */
    private static int plainSize(Memory memory, long value, String expected) {
        boolean isPlain = memory.hasTag(value, 0) || memory.hasTag(value, Tag.DOUBLE_ARRAY);
        return memory.wosize(ExpectedShapes.check(isPlain, expected, memory, value));
    }

    private static double[] floats(Memory memory, long value) {
        boolean isFlat = memory.hasTag(value, Tag.DOUBLE_ARRAY) || ExpectedShapes.isTuple(memory, value, 0);
        double[] numbers = new double[memory.wosize(ExpectedShapes.check(isFlat, "a float array", memory, value))];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = memory.doubleField(value, i);
        }
        return numbers;
    }

    static long signed(Memory memory, long value, int bits) {
        return ExpectedShapes.integer(memory, value, -1L << bits - 1, (1L << bits - 1) - 1);
    }

    private static Map.Entry<Class<?>, Leaf> leaf(Class<?> type, Leaf leaf) {
        return Map.entry(type, leaf);
    }
}
