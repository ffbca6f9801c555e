package org.bactrian.vm.embed;

import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.bactrian.CustomType;
import org.bactrian.gc.CustomOperations.DataSize;
import org.jspecify.annotations.Nullable;

/** A {@link CustomType}: the operations that the user gave. They are set only on a copy that nobody has seen yet. */
public final class CustomDefinition<T> implements CustomType<T>, Cloneable {
    /** Those of the boxed integers, bigarrays and channels. */
    private static final Set<String> RUNTIME_IDENTIFIERS = Set.of("_i", "_j", "_n", "_bigarr02", "_chan");

    private final Class<T> type;
    private final String identifier;

    @Nullable
    Comparator<? super T> order;

    @Nullable
    ToIntBiFunction<? super T, Long> orderWithInt;

    @Nullable
    ToIntFunction<? super T> hash;

    @Nullable
    Writer<? super T> writer;

    @Nullable
    Reader<? extends T> reader;

    @Nullable
    DataSize fixedLength;

    @Nullable
    Consumer<? super T> finalizer;

    @Nullable
    Function<T, DataSize> sizeInC;

    BiPredicate<? super T, ? super T> unordered = (_, _) -> false;
    ToLongFunction<? super T> weight = _ -> 0;

    private CustomDefinition(Class<T> type, String identifier) {
        this.type = type;
        this.identifier = identifier;
    }

    public static <T> CustomType<T> of(Class<T> type, String identifier) {
        if (identifier.isEmpty() || !identifier.chars().allMatch(character -> character >= ' ' && character <= '~')) {
            throw new IllegalArgumentException("the identifier '" + identifier + "' must be printable ASCII");
        }
        if (RUNTIME_IDENTIFIERS.contains(identifier)) {
            throw new IllegalArgumentException("the identifier '" + identifier + "' belongs to OCaml's runtime");
        }
        if (Decoders.isFixed(type) || type == Object.class) {
            throw new IllegalArgumentException(type.getTypeName() + " cannot be a custom type; wrap it in a record");
        }
        return new CustomDefinition<>(type, identifier);
    }

    Class<T> type() {
        return type;
    }

    String identifier() {
        return identifier;
    }

    @SuppressWarnings("unchecked") // A clone has the class of its original.
    private CustomType<T> with(Consumer<CustomDefinition<T>> change) {
        try {
            CustomDefinition<T> copy = (CustomDefinition<T>) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public CustomType<T> comparedBy(Comparator<? super T> order) {
        return with(copy -> copy.order = Objects.requireNonNull(order));
    }

    @Override
    public CustomType<T> unorderedIf(BiPredicate<? super T, ? super T> test) {
        return with(copy -> copy.unordered = Objects.requireNonNull(test));
    }

    @Override
    public CustomType<T> comparedWithIntBy(ToIntBiFunction<? super T, Long> order) {
        return with(copy -> copy.orderWithInt = Objects.requireNonNull(order));
    }

    @Override
    public CustomType<T> hashedBy(ToIntFunction<? super T> hash) {
        return with(copy -> copy.hash = Objects.requireNonNull(hash));
    }

    @Override
    public CustomType<T> marshalledBy(Writer<? super T> writer, Reader<? extends T> reader) {
        return with(copy -> {
            copy.writer = Objects.requireNonNull(writer);
            copy.reader = Objects.requireNonNull(reader);
        });
    }

    @Override
    public CustomType<T> fixedLength(int bytesOn32Bits, int bytesOn64Bits) {
        if (bytesOn32Bits < 1 || bytesOn64Bits < 1) {
            throw new IllegalArgumentException("a fixed length must be positive");
        }
        return with(copy -> copy.fixedLength = new DataSize(bytesOn32Bits, bytesOn64Bits));
    }

    @Override
    public CustomType<T> sizedBy(ToIntFunction<? super T> bytesOn32Bits, ToIntFunction<? super T> bytesOn64Bits) {
        Objects.requireNonNull(bytesOn32Bits);
        Objects.requireNonNull(bytesOn64Bits);
        return with(copy -> copy.sizeInC = object -> {
            DataSize size = new DataSize(bytesOn32Bits.applyAsInt(object), bytesOn64Bits.applyAsInt(object));
            if (size.bytes32() < 0 || size.bytes64() < 0) {
                throw new IllegalArgumentException("the size of a " + identifier + " block is negative");
            }
            return size;
        });
    }

    @Override
    public CustomType<T> finalizedBy(Consumer<? super T> finalizer) {
        return with(copy -> copy.finalizer = Objects.requireNonNull(finalizer));
    }

    @Override
    public CustomType<T> weighedBy(ToLongFunction<? super T> bytes) {
        return with(copy -> copy.weight = Objects.requireNonNull(bytes));
    }
}
