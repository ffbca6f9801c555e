package org.bactrian.os.posix;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;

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
    /** All of the process's memory, by address. */
    static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private static final int ARITY = 8;
    private static final Linker LINKER = Linker.nativeLinker();
    private static final MemoryLayout CALL_STATE = Linker.Option.captureStateLayout();
    static final long ERRNO = CALL_STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));
    private static final MethodHandle CALL = LINKER.downcallHandle(
            FunctionDescriptor.of(
                    ValueLayout.JAVA_LONG,
                    Collections.nCopies(ARITY, ValueLayout.JAVA_LONG).toArray(new MemoryLayout[0])),
            Linker.Option.captureCallState("errno"));
    private static final Map<String, MemorySegment> SYMBOLS = new ConcurrentHashMap<>();

    /** Takes the {@code errno} that nobody reads. */
    private static final MemorySegment IGNORED_STATE = Arena.global().allocate(CALL_STATE);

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
        try (Scratch scratch = Scratch.open()) {
            long[] words = new long[ARITY];
            boolean allNumbers = true;
            for (int i = 0; i < arguments.length; i++) {
                if (arguments[i] instanceof Integer number) {
                    words[i] = number;
                } else if (arguments[i] instanceof Long number) {
                    words[i] = number;
                } else {
                    words[i] = copyIn(arguments[i], scratch);
                    allNumbers = false;
                }
            }
            CallingThread thread = scratch.thread;
            long result = call(
                    symbol(function),
                    thread.callState,
                    words[0],
                    words[1],
                    words[2],
                    words[3],
                    words[4],
                    words[5],
                    words[6],
                    words[7]);
            for (int i = 0; !allNumbers && i < arguments.length; i++) {
                copyOut(scratch.blockAt(words[i]), words[i], arguments[i]);
            }
            return new Outcome(result, thread.errno());
        }
    }

    /** Calls a function of at most four words that returns an {@code int}. A failure is the negated error number. */
    static int tryCall(CallingThread thread, MemorySegment symbol, long a, long b, long c, long d) {
        int result = (int) call(symbol, thread.callState, a, b, c, d, 0, 0, 0, 0);
        return result == -1 ? -thread.errno() : result;
    }

    private static long call(
            MemorySegment symbol, MemorySegment state, long a, long b, long c, long d, long e, long f, long g, long h) {
        try {
            return (long) CALL.invokeExact(symbol, state, a, b, c, d, e, f, g, h);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Calls {@code malloc}, which needs no {@link CallingThread}. */
    static long allocate(long size) {
        long address = call(symbol("malloc"), IGNORED_STATE, size, 0, 0, 0, 0, 0, 0, 0);
        if (address == 0) {
            throw Errno.ENOMEM.error();
        }
        return address;
    }

    private static long copyIn(Object argument, Scratch scratch) {
        if (argument instanceof String string) {
            long address = scratch.reserve(string.length() + 1L);
            NativeBlock block = scratch.blockAt(address);
            block.write(address, ByteStrings.bytes(string), 0, string.length());
            block.putByte(address + string.length(), 0);
            return address;
        } else if (argument instanceof Struct struct) {
            return copyIn(struct.array(), scratch);
        } else if (argument instanceof byte[] bytes) {
            long address = scratch.reserve(bytes.length);
            scratch.blockAt(address).write(address, bytes, 0, bytes.length);
            return address;
        } else if (argument instanceof long[] words) {
            long address = scratch.reserve((long) words.length * Long.BYTES);
            scratch.blockAt(address).write(address, words, 0, words.length);
            return address;
        } else if (argument instanceof int[] integers) {
            long address = scratch.reserve((long) integers.length * Integer.BYTES);
            NativeBlock block = scratch.blockAt(address);
            for (int i = 0; i < integers.length; i++) {
                block.putInt(address + (long) i * Integer.BYTES, integers[i]);
            }
            return address;
        } else if (argument instanceof List<?> list) {
            long[] pointers = new long[list.size() + 1];
            for (int i = 0; i < list.size(); i++) {
                pointers[i] = copyIn(list.get(i), scratch);
            }
            return copyIn(pointers, scratch);
        }
        return argument instanceof Number number ? number.longValue() : ((MemorySegment) argument).address();
    }

    private static void copyOut(NativeBlock block, long address, Object argument) {
        if (argument instanceof Struct struct) {
            block.read(address, struct.array(), 0, struct.size());
        } else if (argument instanceof byte[] bytes) {
            block.read(address, bytes, 0, bytes.length);
        } else if (argument instanceof long[] words) {
            block.read(address, words, 0, words.length);
        } else if (argument instanceof int[] integers) {
            for (int i = 0; i < integers.length; i++) {
                integers[i] = block.getInt(address + (long) i * Integer.BYTES);
            }
        }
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
        return MEMORY.asSlice(pointer, size);
    }

    /** The error that {@code errno} has this number for. */
    static SystemError error(int number) {
        Errno errno = Errno.withNumber(number);
        return errno != null ? errno.error() : new SystemError(number, Struct.stringAt(invoke("strerror", number)));
    }
}
