package org.bactrian.libraries.iomux;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.function.Supplier;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Polling;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.UnixCall;

/** {@code poll} on a bigarray of {@code struct pollfd}, which holds the machine's descriptors. */
final class IomuxPrimitives {
    /** The library makes no larger table by default, whatever the process may open. */
    private static final long MOST_OPEN_FILES = 1 << 19;

    private static final long NANOSECONDS_PER_MILLISECOND = 1_000_000;

    private IomuxPrimitives() {}

    @Primitive("caml_iomux_poll_max_open_files")
    static @Int long mostOpenFiles(Caller caller, long unit) {
        int limit =
                new UnixCall(caller, "poll_max_open_files").withPosix(posix -> posix.call("sysconf", Abi.SC_OPEN_MAX));
        return Math.min(limit, MOST_OPEN_FILES);
    }

    @Primitive("caml_iomux_poll_init")
    static void clear(Memory memory, long table, @Int int count) {
        for (int index = 0; index < count; index++) {
            set(memory, table, index, -1, 0);
        }
    }

    @Primitive("caml_iomux_poll_set_index")
    static void set(Memory memory, long table, @Int int index, @Int int descriptor, @Int int events) {
        BigarrayBytes.set(memory, table, offset(index, Abi.Pollfd.REQUESTED), Short.BYTES, events);
        BigarrayBytes.set(memory, table, offset(index, Abi.Pollfd.DESCRIPTOR), Integer.BYTES, descriptor);
    }

    @Primitive("caml_iomux_poll_get_fd")
    static @Int int descriptor(Memory memory, long table, @Int int index) {
        return (int) BigarrayBytes.get(memory, table, offset(index, Abi.Pollfd.DESCRIPTOR), Integer.BYTES);
    }

    @Primitive("caml_iomux_poll_get_revents")
    static @Int long returned(Memory memory, long table, @Int int index) {
        return BigarrayBytes.get(memory, table, offset(index, Abi.Pollfd.RETURNED), Short.BYTES);
    }

    private static long offset(int index, int field) {
        return (long) index * Abi.Pollfd.SIZEOF + field;
    }

    @Primitive("caml_iomux_poll")
    static @Int int poll(Caller caller, long table, @Int int count, @Int int milliseconds) {
        UnixCall call = new UnixCall(caller, "poll");
        long nanoseconds = milliseconds < 0 ? Polling.FOREVER : milliseconds * NANOSECONDS_PER_MILLISECOND;
        MemorySegment requests = requests(call, table, count);
        return call.get(() -> await(caller.os(), requests, nanoseconds));
    }

    /** @param signals the thread's mask during the wait, unless there are none */
    @Primitive("caml_iomux_ppoll")
    static @Int int pollMasked(
            Caller caller, long table, @Int int count, @Unboxed(BoxedInteger.INT64) long timeout, long signals) {
        UnixCall call = new UnixCall(caller, "ppoll");
        if (timeout < -1) {
            throw call.failure(Errno.EINVAL.error());
        }
        MemorySegment requests = requests(call, table, count);
        Supplier<Integer> wait = () -> await(caller.os(), requests, timeout < 0 ? Polling.FOREVER : timeout);
        if (signals == Values.EMPTY_LIST) {
            return call.get(wait);
        }
        long old = caller.os().interruptions().blocked();
        SignalHandlers.signals(caller).setMask(SignalNumbers.toSet(caller, signals));
        try {
            return caller.blocking(wait);
        } catch (SystemError error) {
            caller.poll();
            throw call.failure(error.isRestart() ? Errno.EINTR.error() : error);
        } finally {
            caller.os().signals().setMask(old);
            caller.requestPoll();
        }
    }

    private static MemorySegment requests(UnixCall call, long table, int count) {
        if (count < 0) {
            throw call.failure(Errno.EINVAL.error());
        }
        return BigarrayBytes.slice(call.caller().memory(), table, 0, offset(count, 0));
    }

    private static int await(OperatingSystem system, MemorySegment requests, long nanoseconds) {
        int count = (int) (requests.byteSize() / Abi.Pollfd.SIZEOF);
        try (Polling polling = new Polling(system, count)) {
            for (int index = 0; index < count; index++) {
                polling.add(
                        requests.get(ValueLayout.JAVA_INT_UNALIGNED, offset(index, Abi.Pollfd.DESCRIPTOR)),
                        requests.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset(index, Abi.Pollfd.REQUESTED)));
            }
            int ready = polling.await(nanoseconds);
            for (int index = 0; index < count; index++) {
                requests.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset(index, Abi.Pollfd.RETURNED), (short)
                        polling.returned(index));
            }
            return ready;
        }
    }
}
