package org.bactrian.libraries.unix;

import java.util.function.Supplier;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Parcel;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.unix.UnixCall;

/**
 * One call of the C library, which must have been loaded, that reads into a string or writes from one. Results are those
 * of {@link Posix#tryAwait}.
 */
final class StringTransfer {
    private StringTransfer() {}

    /** The call, on one of the process's descriptors. */
    interface Move {
        int run(Posix posix, int descriptor, Parcel parcel);
    }

    /** A call that names no peer. */
    record Carry(Parcel.Carrier function, int flags) implements Move {
        @Override
        public int run(Posix posix, int descriptor, Parcel parcel) {
            return posix.tryCarry(function, descriptor, parcel, flags);
        }
    }

    static int receive(UnixCall call, int descriptor, long bytes, long start, long length, Move move) {
        Memory memory = call.caller().memory();
        try (Root target = memory.root(bytes);
                Parcel parcel = parcel(start, length)) {
            int count = call.get(new Attempt(call.caller().os(), descriptor, parcel, move));
            if (count > 0) {
                store(memory, target.get(), start, parcel, count);
            }
            return count;
        }
    }

    static int send(UnixCall call, int descriptor, long bytes, long start, long length, Move move) {
        try (Parcel parcel = parcel(start, length)) {
            parcel.fill(call.caller().memory().words, Values.index(bytes + start));
            return call.get(new Attempt(call.caller().os(), descriptor, parcel, move));
        }
    }

    private static Parcel parcel(long start, long length) {
        return new Parcel((int) start & 7, (int) Math.min(length, UnixCall.TRANSFER_LIMIT));
    }

    /** A lambda would cost a call into the JVM until C2 has compiled its maker. */
    private record Attempt(OperatingSystem system, int descriptor, Parcel parcel, Move move)
            implements Supplier<Integer> {
        @Override
        public Integer get() {
            try (Descriptors.Lease lease = system.descriptors().lease(descriptor)) {
                int count = move.run(Posix.of(system), lease.file().nativeDescriptor(), parcel);
                if (count == -Errno.EPIPE.number()) {
                    throw system.signals().afterFailedWrite(Errno.EPIPE.error());
                }
                return count;
            }
        }
    }

    /** Leaves alone the string's other bytes in the first and the last word. */
    private static void store(Memory memory, long string, long start, Parcel parcel, int count) {
        int head = Math.min((int) -start & 7, count);
        int tail = (count - head) & 7;
        if (head > 0) {
            Strings.setBytes(memory, string, start, head, parcel.bytesAt(0));
        }
        if (count - head >= Long.BYTES) {
            parcel.copyWords(head, memory.words, Values.index(string + start + head), (count - head) / Long.BYTES);
        }
        if (tail > 0) {
            Strings.setBytes(memory, string, start + count - tail, tail, parcel.bytesAt(count - tail));
        }
    }
}
