package org.bactrian.vm.embed;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** A user's custom type in one machine. It keeps the user's operations from reaching a safepoint. */
final class CustomKind<T> implements CustomOperations {
    /** The size of a pointer, which is what a C library would keep in such a block. */
    private static final DataSize HANDLE_SIZE = new DataSize(4, 8);

    private final CustomDefinition<T> definition;
    private final Host host;
    private final Consumer<T> whenDead;

    private interface Operation<R, E extends Exception> {
        R run() throws E;
    }

    private CustomKind(CustomDefinition<T> definition, Host host, Consumer<T> whenDead) {
        this.definition = definition;
        this.host = host;
        this.whenDead = whenDead;
    }

    /** Makes the type known to the heap, so that Marshal can read a block before any was made. */
    static <T> CustomKind<T> register(CustomDefinition<T> definition, Host host, VmThread thread) {
        Consumer<? super T> finalizer = definition.finalizer;
        Consumer<T> whenDead = _ -> {};
        if (finalizer != null) {
            Finalizations pending = Finalizations.of(thread);
            whenDead = object -> pending.add(definition.identifier(), () -> finalizer.accept(object));
        }
        CustomKind<T> kind = new CustomKind<>(definition, host, whenDead);
        thread.memory().heap().customRegistry().register(kind);
        return kind;
    }

    /** The object in a block of any user's type, if it has this class. */
    static Object unwrap(Memory memory, long value, Class<?> type) {
        if (memory.hasTag(value, Tag.CUSTOM) && memory.customOperations(value) instanceof CustomKind<?> kind) {
            Object object = kind.objectIn(memory, value);
            if (type.isInstance(object)) {
                return object;
            }
        }
        throw ExpectedShapes.mismatch("a custom block with a " + type.getName(), memory, value);
    }

    boolean accepts(Object object) {
        return definition.type().isInstance(object);
    }

    /** The thread must be sealed. */
    long wrap(Memory memory, Object object) {
        long weight =
                Math.max(0, definition.weight.applyAsLong(definition.type().cast(object)));
        return memory.wrap(this, object, (int) Math.ceilDiv(size().bytes64(), Long.BYTES), weight);
    }

    private DataSize size() {
        return definition.fixedLength != null ? definition.fixedLength : HANDLE_SIZE;
    }

    private T objectIn(Memory memory, long block) {
        return memory.unwrap(block, definition.type());
    }

    private <R, E extends Exception> R sealed(Operation<R, E> operation) throws E {
        VmThread thread = requireNonNull(host.current());
        Context.of(thread).sealed = true;
        try {
            return operation.run();
        } catch (Raise | MarshalException e) {
            // Marshal's own complaints come out through the user's writer and reader.
            throw e;
        } catch (RuntimeException | Error e) {
            throw host.exceptions().toOcaml(thread, e);
        } finally {
            Context.of(thread).sealed = false;
        }
    }

    @Override
    public String identifier() {
        return definition.identifier();
    }

    @Override
    public boolean isFinalized() {
        return definition.finalizer != null;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        whenDead.accept(objectIn(memory, block));
    }

    @Override
    public boolean isComparable() {
        return definition.order != null;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        T first = objectIn(memory, left);
        T second = objectIn(memory, right);
        return sealed(() -> !total && definition.unordered.test(first, second)
                ? UNORDERED
                : Integer.signum(requireNonNull(definition.order).compare(first, second)));
    }

    @Override
    public boolean isComparableWithInt() {
        return definition.orderWithInt != null;
    }

    @Override
    public int compareWithInt(Memory memory, long block, long integer) {
        T object = objectIn(memory, block);
        return Integer.signum(
                sealed(() -> requireNonNull(definition.orderWithInt).applyAsInt(object, Values.toInt(integer))));
    }

    @Override
    public boolean isHashable() {
        return definition.hash != null;
    }

    @Override
    public int hash(Memory memory, long block) {
        T object = objectIn(memory, block);
        return sealed(() -> requireNonNull(definition.hash).applyAsInt(object));
    }

    @Override
    public boolean isSerializable() {
        return definition.writer != null;
    }

    @Override
    public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
        T object = objectIn(memory, block);
        return sealed(() -> {
            requireNonNull(definition.writer).write(object, output);
            boolean varies = definition.fixedLength == null && definition.sizeInC != null;
            return varies ? requireNonNull(definition.sizeInC).apply(object) : size();
        });
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        return sealed(() -> {
            try {
                return wrap(
                        memory, requireNonNull(requireNonNull(definition.reader).read(input)));
            } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
                throw new IOException("input_value: ill-formed " + identifier() + ": " + e, e);
            }
        });
    }

    @Override
    public @Nullable DataSize fixedLength() {
        return definition.fixedLength;
    }
}
