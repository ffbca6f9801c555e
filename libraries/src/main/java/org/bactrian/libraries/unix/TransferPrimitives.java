package org.bactrian.libraries.unix;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.function.LongFunction;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Parcel;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.UnixCall;

/** Reading and writing descriptors. The bytes pass through a buffer, since the heap may move meanwhile. */
final class TransferPrimitives {
    /**
     * A bigarray's bytes pass in parts of this size. It is more than a pipe or a socket holds, so that a read which
     * fills one is of a file, and reading on does not block.
     */
    private static final int BIGARRAY_PART = 16 << 20;

    private TransferPrimitives() {}

    @Primitive(
            value = {"unix_read", "caml_unix_read"},
            systemCall = true)
    static @Int long read(Caller caller, @Int int descriptor, long bytes, @Int long start, @Int long length) {
        UnixCall call = new UnixCall(caller, "read");
        if (caller.os().descriptors().isNative(descriptor)) {
            return call.result(StringTransfer.receive(
                    call, descriptor, bytes, start, length, new StringTransfer.Carry(Parcel.Carrier.READ, 0)));
        }
        try (Root target = caller.memory().root(bytes)) {
            byte[] buffer = buffer(length);
            int count = read(call, descriptor, buffer);
            Strings.write(caller.memory(), target.get(), start, buffer, 0, count);
            return count;
        }
    }

    /** As much of a string as one call writes. */
    private static byte[] chunk(Memory memory, long bytes, long start, long length) {
        byte[] buffer = buffer(length);
        Strings.read(memory, bytes, start, buffer, 0, buffer.length);
        return buffer;
    }

    private static byte[] buffer(long length) {
        return new byte[(int) Math.min(length, UnixCall.TRANSFER_LIMIT)];
    }

    private static int read(UnixCall call, int descriptor, byte[] buffer) {
        return call.get(() -> call.caller().os().descriptors().read(descriptor, buffer, 0, buffer.length));
    }

    @Primitive(
            value = {"unix_read_bigarray", "caml_unix_read_bigarray"},
            systemCall = true)
    static @Int long readBigarray(Caller caller, @Int int descriptor, long array, @Int long start, @Int long length) {
        MemorySegment target = BigarrayValue.of(caller.memory(), array).bytes();
        UnixCall call = new UnixCall(caller, "read_bigarray");
        long done = 0;
        int count;
        do {
            byte[] part = new byte[(int) Math.min(length - done, BIGARRAY_PART)];
            count = read(call, descriptor, part);
            MemorySegment.copy(part, 0, target, ValueLayout.JAVA_BYTE, start + done, count);
            done += count;
        } while (count == BIGARRAY_PART);
        return done;
    }

    @Primitive(
            value = {"unix_write", "caml_unix_write"},
            systemCall = true)
    static @Int long write(Caller caller, @Int int descriptor, long bytes, @Int long start, @Int long length) {
        return writeString(new UnixCall(caller, "write"), descriptor, bytes, start, length, false);
    }

    @Primitive(
            value = {"unix_single_write", "caml_unix_single_write"},
            systemCall = true)
    static @Int long writeOnce(Caller caller, @Int int descriptor, long bytes, @Int long start, @Int long length) {
        long most = Math.min(length, UnixCall.TRANSFER_LIMIT);
        return writeString(new UnixCall(caller, "single_write"), descriptor, bytes, start, most, true);
    }

    private static long writeString(UnixCall call, int descriptor, long bytes, long start, long length, boolean once) {
        Caller caller = call.caller();
        try (Root source = caller.memory().root(bytes)) {
            if (caller.os().descriptors().isNative(descriptor)) {
                return writeParcels(call, descriptor, source, start, length, once);
            }
            return writeChunks(
                    call,
                    descriptor,
                    length,
                    once,
                    done -> chunk(caller.memory(), source.get(), start + done, length - done));
        }
    }

    /** Ends as {@link #writeChunks} does. */
    private static long writeParcels(
            UnixCall call, int descriptor, Root source, long start, long length, boolean once) {
        long done = 0;
        while (done < length && !(once && done > 0)) {
            int count = StringTransfer.send(
                    call,
                    descriptor,
                    source.get(),
                    start + done,
                    length - done,
                    new StringTransfer.Carry(Parcel.Carrier.WRITE, 0));
            if (count < 0) {
                return done > 0 && count == -Errno.EAGAIN.number() ? done : call.result(count);
            }
            done += count;
        }
        return done;
    }

    @Primitive(
            value = {"unix_write_bigarray", "caml_unix_write_bigarray"},
            systemCall = true)
    static @Int long writeBigarray(
            Caller caller, @Int int descriptor, long array, @Int long start, @Int long length, boolean once) {
        MemorySegment source = BigarrayValue.of(caller.memory(), array).bytes();
        long limit = once ? BIGARRAY_PART : UnixCall.TRANSFER_LIMIT;
        return writeChunks(
                new UnixCall(caller, "write_bigarray"),
                descriptor,
                length,
                once,
                done -> source.asSlice(start + done, Math.min(length - done, limit))
                        .toArray(ValueLayout.JAVA_BYTE));
    }

    /**
     * Writes until all is written, or until a descriptor that does not block has taken some and is full.
     *
     * @param once whether it stands for a single system call, and so ends with the first chunk that is not taken whole
     */
    private static long writeChunks(
            UnixCall call, int descriptor, long length, boolean once, LongFunction<byte[]> chunkAfter) {
        Descriptors descriptors = call.caller().os().descriptors();
        long done = 0;
        while (done < length) {
            byte[] chunk = chunkAfter.apply(done);
            try {
                int count = SystemCalls.restarting(
                        call.caller(), () -> descriptors.write(descriptor, chunk, 0, chunk.length));
                done += count;
                if (once && count < chunk.length) {
                    break;
                }
            } catch (SystemError error) {
                if (done > 0 && (once || error.is(Errno.EAGAIN))) {
                    break;
                }
                throw call.failure(error);
            }
        }
        return done;
    }
}
