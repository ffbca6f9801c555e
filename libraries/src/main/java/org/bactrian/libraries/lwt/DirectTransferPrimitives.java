package org.bactrian.libraries.lwt;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.DataTransfer;
import org.bactrian.os.posix.Polling;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.UnixCall;

/** Reading and writing a descriptor that does not block. A buffer is a {@code bytes} or a bigarray. */
final class DirectTransferPrimitives {
    private DirectTransferPrimitives() {}

    @Primitive(value = "lwt_unix_readable", leaf = true)
    static boolean isReadable(Caller caller, @Int int descriptor) {
        return has(new UnixCall(caller, "readable"), descriptor, Abi.Pollfd.POLLIN);
    }

    @Primitive(value = "lwt_unix_writable", leaf = true)
    static boolean isWritable(Caller caller, @Int int descriptor) {
        return has(new UnixCall(caller, "writable"), descriptor, Abi.Pollfd.POLLOUT);
    }

    private static boolean has(UnixCall call, int descriptor, int event) {
        return call.getAtOnce(() -> {
            try (Polling polling = new Polling(call.caller().os(), 1)) {
                polling.add(descriptor, event);
                polling.peek();
                return (polling.returned(0) & event) != 0;
            }
        });
    }

    @Primitive(
            value = {"lwt_unix_read", "lwt_unix_bytes_read"},
            leaf = true)
    static @Int long read(Caller caller, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        Buffers target = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        return read(new UnixCall(caller, "read"), descriptor, target, DataTransfer.CURRENT);
    }

    @Primitive(value = "lwt_unix_pread", leaf = true)
    static @Int long readAt(
            Caller caller, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        Buffers target = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        return read(new UnixCall(caller, "pread"), descriptor, target, position);
    }

    @Primitive(value = "lwt_unix_readv", leaf = true)
    static @Int long readVectors(Caller caller, @Int int descriptor, long vectors, @Int long count) {
        Buffers target = BufferRange.inPlace(caller.memory(), BufferRange.ofVectors(caller.memory(), vectors, count));
        return read(new UnixCall(caller, "readv"), descriptor, target, DataTransfer.CURRENT);
    }

    private static long read(UnixCall call, int descriptor, Buffers target, long position) {
        return call.getAtOnce(() -> DataTransfer.read(call.caller().os(), descriptor, target, position));
    }

    @Primitive(
            value = {"lwt_unix_write", "lwt_unix_bytes_write"},
            leaf = true)
    static @Int long write(Caller caller, @Int int descriptor, long buffer, @Int long offset, @Int long length) {
        Buffers source = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        return write(new UnixCall(caller, "write"), descriptor, source, DataTransfer.CURRENT);
    }

    @Primitive(value = "lwt_unix_pwrite", leaf = true)
    static @Int long writeAt(
            Caller caller, @Int int descriptor, long buffer, @Int long position, @Int long offset, @Int long length) {
        Buffers source = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        return write(new UnixCall(caller, "pwrite"), descriptor, source, position);
    }

    @Primitive(value = "lwt_unix_writev", leaf = true)
    static @Int long writeVectors(Caller caller, @Int int descriptor, long vectors, @Int long count) {
        Buffers source = BufferRange.inPlace(caller.memory(), BufferRange.ofVectors(caller.memory(), vectors, count));
        return write(new UnixCall(caller, "writev"), descriptor, source, DataTransfer.CURRENT);
    }

    private static long write(UnixCall call, int descriptor, Buffers source, long position) {
        return call.getAtOnce(() -> DataTransfer.write(call.caller().os(), descriptor, source, position));
    }

    @Primitive("lwt_unix_iov_max")
    static long mostVectors(Memory memory, long unit) {
        return memory.block(0, Values.ofInt(Abi.IOV_MAX));
    }
}
