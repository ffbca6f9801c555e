package org.bactrian.vm.embed;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.bactrian.MachineStoppedException;
import org.bactrian.MachineStoppedException.Reason;
import org.bactrian.OcamlException;
import org.bactrian.Value;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Raise.Predefined;
import org.bactrian.vm.threads.Ending;
import org.bactrian.vm.threads.ExceptionReport;
import org.bactrian.vm.threads.ThreadExit;
import org.bactrian.vm.threads.Threads;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** Carries exceptions between one machine and Java, in both directions. It reaches no safepoint. */
final class Exceptions {
    private static final Set<Predefined> WITH_MESSAGE =
            Set.of(Predefined.FAILURE, Predefined.INVALID_ARGUMENT, Predefined.SYS_ERROR);
    private static final Set<Predefined> WITH_PLACE =
            Set.of(Predefined.MATCH_FAILURE, Predefined.ASSERT_FAILURE, Predefined.UNDEFINED_RECURSIVE_MODULE);

    private final Host host;

    /** The last Java exception that became an OCaml one, in case that comes back to Java. */
    private volatile @Nullable Origin origin;

    private record Origin(Handle exception, Throwable cause) {}

    Exceptions(Host host) {
        this.host = host;
    }

    static MachineStoppedException stopped(Ending ending) {
        int code = ending.exitCode();
        return switch (ending.cause()) {
            case EXIT -> new MachineStoppedException(Reason.EXIT, code, "the program exited with code " + code);
            case FATAL_ERROR ->
                new MachineStoppedException(Reason.FATAL_ERROR, code, ByteStrings.decode(ending.message()));
            case STOP -> new MachineStoppedException(Reason.STOP, code, ending.message());
        };
    }

    /** An exception that has just come out of OCaml code, with its backtrace. */
    OcamlException caught(VmThread thread, long exception) {
        boolean isRecorded = thread.executor().backtrace().lastException() == exception;
        OcamlException caught = create(thread, exception, isRecorded);
        if (isRecorded) {
            List<StackTraceElement> frames = ocamlFrames(thread);
            frames.addAll(List.of(caught.getStackTrace()));
            caught.setStackTrace(frames.toArray(StackTraceElement[]::new));
        }
        return caught;
    }

    /** An exception that has not been raised. */
    OcamlException of(VmThread thread, long exception) {
        return create(thread, exception, false);
    }

    private OcamlException create(VmThread thread, long exception, boolean withBacktrace) {
        Memory memory = thread.memory();
        long constructor = constructorOf(memory, exception);
        List<Value> arguments = new ArrayList<>();
        for (int i = 1; constructor != exception && i < memory.wosize(exception); i++) {
            arguments.add(host.longLived(memory.field(exception, i)));
        }
        ExceptionReport report = new ExceptionReport(thread, exception);
        Origin last = origin;
        return new OcamlException(
                ByteStrings.decode(report.exception()),
                ExpectedShapes.text(memory, memory.field(constructor, 0)),
                host.longLived(exception),
                arguments,
                withBacktrace ? ByteStrings.decode(report.backtrace()) : "",
                last != null && last.exception().raw() == exception ? last.cause() : null);
    }

    private static long constructorOf(Memory memory, long exception) {
        boolean hasArguments = memory.hasTag(exception, 0) && memory.wosize(exception) > 1;
        long constructor = hasArguments ? memory.field(exception, 0) : exception;
        ExpectedShapes.check(ExpectedShapes.isConstructor(memory, constructor), "an exception", memory, exception);
        return constructor;
    }

    private static List<StackTraceElement> ocamlFrames(VmThread thread) {
        List<StackTraceElement> frames = new ArrayList<>();
        for (int position : thread.executor().backtrace().positions()) {
            Event place = thread.machine().fragments().location(position);
            if (place != null) {
                frames.add(new StackTraceElement(
                        "<ocaml>",
                        ByteStrings.decode(place.definition()),
                        ByteStrings.decode(place.file()),
                        place.line()));
            }
        }
        return frames;
    }

    /** An exception with a registered or a predefined constructor. */
    OcamlException named(VmThread thread, String name, long[] arguments) {
        Memory memory = thread.memory();
        long registered = thread.namedValue(ByteStrings.encode(name));
        long constructor =
                registered == Values.NULL ? predefined(thread, name, arguments) : constructorOf(memory, registered);
        long[] fields = new long[arguments.length + 1];
        fields[0] = constructor;
        System.arraycopy(arguments, 0, fields, 1, arguments.length);
        return of(thread, arguments.length == 0 ? constructor : memory.tuple(fields));
    }

    private static long predefined(VmThread thread, String name, long[] arguments) {
        Memory memory = thread.memory();
        for (Predefined predefined : Predefined.values()) {
            long constructor = thread.valueOf(Raise.of(predefined));
            if (ExpectedShapes.text(memory, memory.field(constructor, 0)).equals(name)) {
                checkArguments(memory, predefined, name, arguments);
                return constructor;
            }
        }
        throw new IllegalArgumentException(
                "'" + name + "' is no predefined exception, and Callback.register_exception has not named one so");
    }

    private static void checkArguments(Memory memory, Predefined predefined, String name, long[] arguments) {
        int arity = WITH_MESSAGE.contains(predefined) || WITH_PLACE.contains(predefined) ? 1 : 0;
        if (arguments.length != arity) {
            throw new IllegalArgumentException(name + " takes " + (arity == 0 ? "no argument" : "one argument"));
        } else if (WITH_MESSAGE.contains(predefined)) {
            ExpectedShapes.string(memory, arguments[0]);
        } else if (WITH_PLACE.contains(predefined)) {
            ExpectedShapes.check(
                    ExpectedShapes.isTuple(memory, arguments[0], 3), "a file, line and column", memory, arguments[0]);
        }
    }

    /** What a primitive must throw for something that user code has thrown. */
    RuntimeException toOcaml(VmThread thread, Throwable thrown) {
        if (thrown instanceof InterruptedException && thread.machine().ending() == null) {
            thread.machine().stop(Threads.INTERRUPTED);
            Thread.currentThread().interrupt();
        }
        thread.checkStopped();
        Memory memory = thread.memory();
        if (thrown instanceof ThreadExit || thrown instanceof HeapExhaustedException || thrown instanceof FatalError) {
            return (RuntimeException) thrown;
        }
        if (thrown instanceof OcamlException exception && isUsable(exception.value())) {
            long value = host.own(exception.value()).raw();
            constructorOf(memory, value);
            return Raise.value(value);
        }
        long value = thread.valueOf(translate(thrown));
        // One without an argument has no identity to know it by.
        if (!ExpectedShapes.isConstructor(memory, value)) {
            origin = new Origin(host.longLived(value), thrown);
        }
        return Raise.value(value);
    }

    /** An exception of another machine, or with a closed handle, is like any other from Java. */
    private boolean isUsable(@Nullable Value value) {
        return value instanceof Handle handle && host.equals(handle.machine()) && !handle.isClosed();
    }

    private static Raise translate(Throwable thrown) {
        String message = ByteStrings.encode(Objects.requireNonNullElse(thrown.getMessage(), thrown.toString()));
        return switch (thrown) {
            case IllegalArgumentException _, IndexOutOfBoundsException _ -> Raise.invalidArgument(message);
            case NoSuchElementException _ -> Raise.of(Predefined.NOT_FOUND);
            case EOFException _ -> Raise.of(Predefined.END_OF_FILE);
            case IOException _ -> Raise.sysError(message);
            case UncheckedIOException wrapper -> translate(Objects.requireNonNull(wrapper.getCause()));
            case OutOfMemoryError _ -> Raise.of(Predefined.OUT_OF_MEMORY);
            case StackOverflowError _ -> Raise.of(Predefined.STACK_OVERFLOW);
            default -> Raise.failure(ByteStrings.encode(thrown.toString()));
        };
    }
}
