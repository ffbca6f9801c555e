package org.bactrian.vm.embed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.Descriptor;
import org.bactrian.Machine;
import org.bactrian.MachineStoppedException;
import org.bactrian.OcamlException;
import org.bactrian.Value;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.streams.OwnedStreamFile;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.embed.Context.Scope;
import org.bactrian.vm.embed.HandleTable.Slot;
import org.bactrian.vm.threads.Deadlines.Deadline;
import org.bactrian.vm.threads.Ending;
import org.bactrian.vm.threads.MachineState;
import org.bactrian.vm.threads.Stopped;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** A {@link Machine}: the one door from Java code into a running machine. Once closed, it no longer keeps that alive. */
final class Host implements Machine {
    private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);

    private final HandleTable handles = new HandleTable();
    private final Exceptions exceptions = new Exceptions(this);
    private final Decoders decoders;
    private final Encoder encoder;
    private volatile @Nullable MachineState state;

    /** Set before {@link #state} is cleared. */
    private @Nullable Ending ending;

    Host(VmThread thread, Externals externals) {
        state = thread.machine();
        decoders = externals.decoders();
        List<CustomKind<?>> kinds = new ArrayList<>();
        for (CustomDefinition<?> type : externals.customTypes()) {
            kinds.add(CustomKind.register(type, this, thread));
        }
        encoder = new Encoder(this, kinds);
        thread.memory().heap().addRoots(handles);
    }

    Decoders decoders() {
        return decoders;
    }

    Encoder encoder() {
        return encoder;
    }

    Exceptions exceptions() {
        return exceptions;
    }

    boolean flattensFloatArrays() {
        return state().image().flattensFloatArrays();
    }

    private MachineState state() {
        MachineState open = state;
        if (open == null) {
            throw Exceptions.stopped(Objects.requireNonNull(ending));
        }
        return open;
    }

    /** The OCaml thread that the calling Java thread is running, if it has the runtime lock. */
    @Nullable
    VmThread current() {
        MachineState open = state;
        return open == null ? null : open.threads().current();
    }

    /** Works on the heap, after a safepoint if one is due. Only the API's own exceptions come out. */
    <T extends @Nullable Object> T enter(Function<VmThread, T> work) {
        try {
            MachineState open = state();
            VmThread current = open.threads().current();
            if (current == null) {
                return open.enter(guest -> inside(guest, work));
            }
            current.checkStopped();
            return inside(current, work);
        } catch (Stopped e) {
            throw Exceptions.stopped(e.ending());
        }
    }

    void run(Consumer<VmThread> work) {
        var _ = enter(thread -> {
            work.accept(thread);
            return true;
        });
    }

    private <T extends @Nullable Object> T inside(VmThread thread, Function<VmThread, T> work) {
        if (Context.of(thread).sealed) {
            throw new IllegalStateException(
                    "the machine cannot be used during a conversion or an operation of a custom type");
        }
        try {
            Memory memory = thread.memory();
            if (memory.top > memory.limit) {
                thread.poll();
            }
            return work.apply(thread);
        } catch (Raise e) {
            throw exceptions.caught(thread, thread.valueOf(e));
        } catch (HeapExhaustedException e) {
            throw exceptions.of(thread, thread.valueOf(Raise.of(Raise.Predefined.OUT_OF_MEMORY)));
        } catch (Exit | FatalError | VirtualMachineError e) {
            // The machine must end here, before a primitive in Java can catch it.
            throw thread.abort(e);
        }
    }

    /** A handle in the thread's scope. */
    Handle handle(VmThread thread, long value) {
        return Values.isBlock(value) ? add(value, Context.of(thread).scope) : new Handle(this, value);
    }

    Handle longLived(long value) {
        return Values.isBlock(value) ? add(value, null) : new Handle(this, value);
    }

    private Handle add(long block, @Nullable Scope scope) {
        Slot slot = new Slot(block);
        Handle handle = new Handle(this, slot);
        handles.add(slot, scope, handle);
        return handle;
    }

    Handle own(Value value) {
        if (value instanceof Handle handle && equals(handle.machine())) {
            return handle;
        }
        throw new IllegalArgumentException("the handle belongs to another machine");
    }

    @Override
    public Value lookup(String name) {
        return find(name)
                .orElseThrow(() -> new NoSuchElementException("Callback.register has named nothing '" + name + "'"));
    }

    @Override
    public Optional<Value> find(String name) {
        return enter(thread -> {
            String key = ByteStrings.encode(name);
            return thread.machine().hasNamedValue(key)
                    ? Optional.of(handle(thread, thread.namedValue(key)))
                    : Optional.empty();
        });
    }

    @Override
    public Value unit() {
        return new Handle(this, Values.UNIT);
    }

    @Override
    public Value valueOf(Object object) {
        return enter(thread -> handle(thread, encoder.encode(thread, object)));
    }

    @Override
    public Value tuple(Object... fields) {
        if (fields.length < 2) {
            throw new IllegalArgumentException("a tuple has at least two fields");
        }
        return variant(0, fields);
    }

    @Override
    public Value record(Object... fields) {
        if (fields.length == 0) {
            throw new IllegalArgumentException("a record has at least one field");
        }
        return valueOf(fields);
    }

    @Override
    public Value variant(int constructor, Object... arguments) {
        if (constructor < 0 || (arguments.length > 0 && constructor >= ExpectedShapes.FIRST_SPECIAL_TAG)) {
            throw new IllegalArgumentException("no constructor has the number " + constructor);
        }
        if (arguments.length == 0) {
            return valueOf(constructor);
        }
        return enter(thread ->
                handle(thread, thread.memory().block(constructor, encoder.encodeAll(thread, arguments))));
    }

    @Override
    public Value polymorphicVariant(String label, Object... arguments) {
        return enter(thread -> {
            Memory memory = thread.memory();
            long[] values = encoder.encodeAll(thread, arguments);
            return handle(
                    thread,
                    switch (values.length) {
                        case 0 -> Values.ofLabel(label);
                        case 1 -> memory.block(0, Values.ofLabel(label), values[0]);
                        default -> memory.block(0, Values.ofLabel(label), memory.tuple(values));
                    });
        });
    }

    @Override
    public Descriptor descriptor(int number) {
        return new MachineDescriptor(this, number);
    }

    @Override
    public Descriptor openDescriptor(InputStream stream) {
        return MachineDescriptor.open(this, os -> OwnedStreamFile.of(stream, os.interruptions()));
    }

    @Override
    public Descriptor openDescriptor(OutputStream stream) {
        return MachineDescriptor.open(this, os -> OwnedStreamFile.of(stream, os.interruptions()));
    }

    @Override
    public Descriptor copyDescriptor(int nativeNumber) throws IOException {
        return MachineDescriptor.copyOf(this, nativeNumber);
    }

    @Override
    public OcamlException exception(String name, Object... arguments) {
        return enter(thread -> exceptions.named(thread, name, encoder.encodeAll(thread, arguments)));
    }

    @Override
    public OcamlException exception(Value exception) {
        return enter(thread -> exceptions.of(thread, own(exception).raw()));
    }

    @Override
    public <T extends @Nullable Object> T scope(Supplier<T> work) {
        return enter(thread -> {
            Scope scope = Context.of(thread).begin();
            T result;
            Long escaping;
            try {
                result = work.get();
                escaping = result instanceof Handle handle && equals(handle.machine()) ? handle.raw() : null;
            } finally {
                Context.of(thread).end(scope);
            }
            @SuppressWarnings("unchecked") // A handle for a handle.
            T outside = escaping == null ? result : (T) handle(thread, escaping);
            return outside;
        });
    }

    @Override
    public void scope(Runnable work) {
        var _ = scope(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public <T extends @Nullable Object> T blocking(Callable<T> work) throws Exception {
        return current() == null
                ? work.call()
                : enter(thread -> CallResult.withoutLock(thread, work)).get();
    }

    @Override
    public void poll() {
        // Entering polls if anything is pending.
        run(VmThread::checkStopped);
    }

    @Override
    public <T extends @Nullable Object> T within(Duration limit, Supplier<T> work) {
        try (Deadline _ = state().threads().stopAfter(limit)) {
            return work.get();
        }
    }

    @Override
    public boolean isRunning() {
        MachineState open = state;
        return open != null && open.ending() == null;
    }

    @Override
    public void stop() {
        MachineState open = state;
        if (open != null) {
            open.stop("the machine was told to stop");
        }
    }

    @Override
    public void close() {
        MachineState open = state;
        if (open == null) {
            return;
        }
        if (current() != null) {
            throw new IllegalStateException("a machine cannot be closed from inside; stop() it instead");
        }
        try (open) {
            if (isRunning() && !open.threads().hasVisitors()) {
                runAtExit();
            }
        } finally {
            ending = open.ending();
            state = null;
        }
    }

    private void runAtExit() {
        try {
            var _ = within(TIME_TO_EXIT, () -> find("Pervasives.do_at_exit").map(Value::call));
        } catch (OcamlException | MachineStoppedException e) {
            // The machine ends whatever its last functions do.
        }
    }
}
