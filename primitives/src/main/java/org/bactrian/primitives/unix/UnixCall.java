package org.bactrian.primitives.unix;

import java.util.function.Function;
import java.util.function.Supplier;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;

/**
 * One call of a {@code Unix} function: other threads go on meanwhile, and a failure raises {@code Unix_error}.
 *
 * @param function the name in the exception, which is also the C function's unless another is given
 * @param argument the string in the exception
 */
public record UnixCall(Caller caller, String function, String argument) {
    /** The most bytes that one call reads or writes. */
    public static final int TRANSFER_LIMIT = 65536;

    public UnixCall(Caller caller, String function) {
        this(caller, function, "");
    }

    /** A call whose argument is a file name. */
    public static UnixCall onFile(Caller caller, String function, byte[] file) {
        UnixCall call = new UnixCall(caller, function, ByteStrings.of(file));
        if (!ByteStrings.hasNoNul(call.argument)) {
            throw call.failure(Errno.ENOENT.error());
        }
        return call;
    }

    /** An optional {@code ?cloexec} or {@code ?follow}, which is false by default. */
    public static boolean isSet(Memory memory, long option) {
        return option != Values.NONE && memory.field(option, 0) == Values.TRUE;
    }

    public <T> T get(Supplier<T> action) {
        try {
            return SystemCalls.restarting(caller, action);
        } catch (SystemError error) {
            throw failure(error);
        }
    }

    /**
     * Runs an action that is not expected to block, and lets no other thread of the domain go on. It is no safepoint, so
     * the action may use the heap. A pending signal makes it fail with {@code EINTR}.
     */
    public <T> T getAtOnce(Supplier<T> action) {
        try {
            return action.get();
        } catch (SystemError error) {
            throw failure(error.isRestart() ? Errno.EINTR.error() : error);
        }
    }

    public void run(Runnable action) {
        get(() -> {
            action.run();
            return true;
        });
    }

    /** Runs an action that may block, and returns its reply as a value. */
    public long ask(Function<OperatingSystem, Reply> action) {
        return get(() -> action.apply(caller.os())).toValue(caller);
    }

    public <T> T withPosix(Function<Posix, T> action) {
        return get(new WithPosix<>(caller.os(), action));
    }

    // These two are classes because making a lambda that captures is a call into the JVM until C2 has compiled it.
    private record WithPosix<T>(OperatingSystem system, Function<Posix, T> action) implements Supplier<T> {
        @Override
        public T get() {
            return action.apply(Posix.of(system));
        }
    }

    private record OnDescriptor<T>(OperatingSystem system, int descriptor, DescriptorAction<T> action)
            implements Supplier<T> {
        @Override
        public T get() {
            return action.runOn(system, descriptor);
        }
    }

    /** Calls the C function. */
    public int invoke(Object... arguments) {
        return withPosix(posix -> posix.call(function, arguments));
    }

    /** Calls a C function that changes the whole process, which a guest may not. */
    public int invokeAsOwner(Object... arguments) {
        if (!caller.os().ownsProcess()) {
            throw failure(Errno.EPERM.error());
        }
        return invoke(arguments);
    }

    /** Calls the C function on the file that is the argument, and ends the primitive as {@link #result} does. */
    public void finishOnFile(Object... rest) {
        var _ = result(withPosix(
                posix -> posix.tryCall(function, prepend(posix.files().path(argument), rest))));
    }

    /**
     * Ends a primitive with the result of {@link Posix#tryCall}. It raises as {@link Caller#raising} does, so the primitive
     * must return at once.
     */
    public long result(long tried) {
        return tried >= 0 ? tried : caller.raising(failure((int) -tried));
    }

    /** Runs an action on the process's descriptor for one of the machine's. */
    public <T> T withDescriptor(int descriptor, DescriptorAction<T> action) {
        return get(new OnDescriptor<>(caller.os(), descriptor, action));
    }

    public int invokeOnDescriptor(int descriptor, Object... rest) {
        return withDescriptor(descriptor, (posix, real) -> posix.call(function, prepend(real, rest)));
    }

    /** {@link #invokeOnDescriptor} for a function that may block. */
    public int awaitOnDescriptor(int descriptor, Object... rest) {
        return withDescriptor(descriptor, (posix, real) -> posix.await(function, prepend(real, rest)));
    }

    public static Object[] prepend(Object first, Object[] rest) {
        Object[] arguments = new Object[rest.length + 1];
        arguments[0] = first;
        System.arraycopy(rest, 0, arguments, 1, rest.length);
        return arguments;
    }

    public Raise failure(SystemError error) {
        return failure(error.number());
    }

    private Raise failure(int number) {
        caller.checkStopped();
        long constructor = caller.namedValue("Unix.Unix_error");
        if (constructor == Values.NULL) {
            return Raise.invalidArgument("Exception Unix.Unix_error not initialized, please link unix.cma");
        }
        Memory memory = caller.memory();
        return Raise.value(memory.tuple(
                constructor,
                error(memory, number),
                Strings.ofLatin1(memory, function),
                Strings.ofLatin1(memory, argument)));
    }

    /** The {@code Unix.error} for a number. */
    public static long error(Memory memory, int number) {
        Errno errno = Errno.withNumber(number);
        return errno != null && errno.compareTo(Errno.EOVERFLOW) <= 0
                ? Values.ofInt(errno.ordinal())
                : memory.block(0, Values.ofInt(number));
    }

    /** The number of a {@code Unix.error}. */
    public static int errorNumber(Memory memory, long error) {
        return Values.isInt(error)
                ? Errno.values()[(int) Values.toInt(error)].number()
                : SystemValues.intField(memory, error, 0);
    }

    /** What to do with one of the process's descriptors. */
    public interface DescriptorAction<T> {
        T run(Posix posix, int descriptor);

        /** Runs it for one of the machine's descriptors, on this thread as it is. */
        default T runOn(OperatingSystem system, int descriptor) {
            try (Descriptors.Lease lease = system.descriptors().lease(descriptor)) {
                return run(Posix.of(system), lease.file().nativeDescriptor());
            }
        }
    }
}
