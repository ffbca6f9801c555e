package org.bactrian.os.posix;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * Calls the C library by name.
 *
 * <p>Linking one more signature costs milliseconds, so there is only one: eight words in, one out. On x86-64 and
 * aarch64 Linux that fits every function of integers and pointers, variadic or not.
 *
 * <p>An argument is a number, a {@code MemorySegment}, a {@code String}, a list of strings (ended by a null pointer), or
 * a {@link Struct}, {@code byte[]}, {@code int[]} or {@code long[]}, which is copied in and back out.
 */
@SuppressWarnings("restricted")
public final class Libc {
    private static final int ARITY = 8;
    private static final Linker LINKER = Linker.nativeLinker();
    private static final MemoryLayout CALL_STATE = Linker.Option.captureStateLayout();
    private static final long ERRNO = CALL_STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));
    private static final MethodHandle CALL = LINKER.downcallHandle(
            FunctionDescriptor.of(
                    ValueLayout.JAVA_LONG,
                    Collections.nCopies(ARITY, ValueLayout.JAVA_LONG).toArray(new MemoryLayout[0])),
            Linker.Option.captureCallState("errno"));
    private static final Map<String, MemorySegment> SYMBOLS = new ConcurrentHashMap<>();

    /** What a function returned, and {@code errno} after it. */
    record Outcome(long result, int errno) {
        SystemError error() {
            return Libc.error(errno);
        }
    }

    private Libc() {}

    /** Calls a function and returns its result as a word, whether or not it failed. */
    public static long invoke(String function, Object... arguments) {
        return attempt(function, arguments).result;
    }

    static Outcome attempt(String function, Object... arguments) {
        MemorySegment symbol = symbol(function);
        try (Scratch scratch = Scratch.open()) {
            long[] words = new long[ARITY];
            for (int i = 0; i < arguments.length; i++) {
                words[i] = word(arguments[i], scratch);
            }
            MemorySegment state = scratch.allocate(CALL_STATE.byteSize());
            long result = call(symbol, state, words);
            for (int i = 0; i < arguments.length; i++) {
                MemorySegment contents = contents(arguments[i]);
                if (contents != null) {
                    contents.copyFrom(memory(words[i], contents.byteSize()));
                }
            }
            return new Outcome(result, state.get(ValueLayout.JAVA_INT, ERRNO));
        }
    }

    private static long call(MemorySegment symbol, MemorySegment state, long[] words) {
        try {
            return (long) CALL.invokeExact(
                    symbol, state, words[0], words[1], words[2], words[3], words[4], words[5], words[6], words[7]);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static long word(Object argument, Scratch scratch) {
        if (argument instanceof Number number) {
            return number.longValue();
        } else if (argument instanceof String string) {
            return word(Arrays.copyOf(ByteStrings.bytes(string), string.length() + 1), scratch);
        } else if (argument instanceof MemorySegment segment) {
            return segment.address();
        } else if (argument instanceof List<?> list) {
            long[] pointers = new long[list.size() + 1];
            for (int i = 0; i < list.size(); i++) {
                pointers[i] = word(list.get(i), scratch);
            }
            return word(pointers, scratch);
        }
        MemorySegment contents = Objects.requireNonNull(contents(argument));
        return scratch.allocate(contents.byteSize()).copyFrom(contents).address();
    }

    private static @Nullable MemorySegment contents(Object argument) {
        if (argument instanceof Struct struct) {
            return MemorySegment.ofArray(struct.array());
        } else if (argument instanceof byte[] bytes) {
            return MemorySegment.ofArray(bytes);
        } else if (argument instanceof int[] integers) {
            return MemorySegment.ofArray(integers);
        }
        return argument instanceof long[] words ? MemorySegment.ofArray(words) : null;
    }

    static MemorySegment symbol(String name) {
        MemorySegment symbol = SYMBOLS.get(name);
        if (symbol == null) {
            symbol = LINKER.defaultLookup().find(name).orElse(null);
            if (symbol == null) {
                throw Errno.ENOSYS.error();
            }
            SYMBOLS.put(name, symbol);
        }
        return symbol;
    }

    static MemorySegment memory(long pointer, long size) {
        return MemorySegment.ofAddress(pointer).reinterpret(size);
    }

    /** The error that {@code errno} has this number for. */
    static SystemError error(int number) {
        Errno errno = Errno.withNumber(number);
        return errno != null ? errno.error() : new SystemError(number, Struct.stringAt(invoke("strerror", number)));
    }
}
