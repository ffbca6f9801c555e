package org.bactrian.libraries.eio;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.DataTransfer;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.SocketMessages;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.SocketAddress;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Reading and writing arrays of {@code Cstruct.t}. */
final class EioTransferPrimitives {
    private EioTransferPrimitives() {}

    @Primitive("caml_eio_posix_readv")
    static @Int long read(Caller caller, @Int int descriptor, long buffers) {
        return read(new UnixCall(caller, "readv"), descriptor, buffers, DataTransfer.CURRENT);
    }

    @Primitive("caml_eio_posix_preadv")
    static @Int long readAt(Caller caller, @Int int descriptor, long buffers, @Int long position) {
        return read(new UnixCall(caller, "preadv"), descriptor, buffers, position);
    }

    private static long read(UnixCall call, int descriptor, long buffers, long position) {
        Buffers target = EioValues.buffers(call.caller().memory(), buffers);
        return call.get(() -> DataTransfer.read(call.caller().os(), descriptor, target, position));
    }

    @Primitive("caml_eio_posix_writev")
    static @Int long write(Caller caller, @Int int descriptor, long buffers) {
        return write(new UnixCall(caller, "writev"), descriptor, buffers, DataTransfer.CURRENT);
    }

    @Primitive("caml_eio_posix_pwritev")
    static @Int long writeAt(Caller caller, @Int int descriptor, long buffers, @Int long position) {
        return write(new UnixCall(caller, "pwritev"), descriptor, buffers, position);
    }

    private static long write(UnixCall call, int descriptor, long buffers, long position) {
        Buffers source = EioValues.buffers(call.caller().memory(), buffers);
        return call.get(() -> DataTransfer.write(call.caller().os(), descriptor, source, position));
    }

    @Primitive("caml_eio_posix_send_msg")
    static @Int int send(Caller caller, @Int int socket, long listLength, long list, long peer, long buffers) {
        List<Integer> descriptors = UnixValues.integers(caller.memory(), list);
        Struct address = SocketAddress.ofOption(caller, peer);
        Buffers source = EioValues.buffers(caller.memory(), buffers);
        return new UnixCall(caller, "send_msg")
                .get(() -> SocketMessages.send(caller.os(), socket, source, 0, address, descriptors));
    }

    @Primitive("caml_eio_posix_recv_msg")
    static long receive(Caller caller, @Int int socket, @Int int room, long buffers, @Int int flags) {
        Buffers target = EioValues.buffers(caller.memory(), buffers);
        return new UnixCall(caller, "recv_msg").ask(system -> {
            SocketMessages.Received message = SocketMessages.receive(system, socket, target, flags, room, true);
            return Reply.tuple(
                    new SocketAddress(message.sender()),
                    Reply.integer(message.count()),
                    Reply.integers(message.descriptors()));
        });
    }

    /** Like the system call, it may give fewer bytes than are asked for. */
    @Primitive("caml_eio_posix_getrandom")
    static @Int int random(Caller caller, long array, @Int long offset, @Int long length) {
        MemorySegment target = BigarrayBytes.slice(caller.memory(), array, offset, length);
        byte[] bytes = new byte[(int) Math.min(length, UnixCall.TRANSFER_LIMIT)];
        int count = new UnixCall(caller, "getrandom").invoke(bytes, bytes.length, 0);
        MemorySegment.copy(bytes, 0, target, ValueLayout.JAVA_BYTE, 0, count);
        return count;
    }

    /** A Java stream has no flags, and always blocks. */
    @Primitive("eio_unix_is_blocking")
    static boolean isBlocking(Caller caller, @Int int descriptor) {
        return new UnixCall(caller, "fcntl").get(() -> {
            try (Descriptors.Lease lease = caller.os().descriptors().lease(descriptor)) {
                OpenFile file = lease.file();
                return file.isStream()
                        || (Posix.of(caller.os()).call("fcntl", file.nativeDescriptor(), Abi.F_GETFL) & Abi.O_NONBLOCK)
                                == 0;
            }
        });
    }

    /** Eio has it for macOS, and fails in this way anywhere else. */
    @Primitive("caml_eio_posix_select_one")
    static void selectOne(Caller caller, long descriptor, long writing, long timeout) {
        throw new UnixCall(caller, "This work-around is only for macOS").failure(Errno.EOPNOTSUPP.error());
    }
}
