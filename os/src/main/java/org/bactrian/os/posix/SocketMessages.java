package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/** Sends and receives on a machine's sockets: bytes, with an address and with descriptors if they are wanted. */
public final class SocketMessages {
    /**
     * What has come.
     *
     * @param sender a {@code struct sockaddr} of its own length, which may be 0
     * @param descriptors the machine's new descriptors for the files that came with it
     */
    public record Received(int count, Struct sender, List<Integer> descriptors) {}

    private SocketMessages() {}

    /**
     * Sends the data, or as much of it as a stream takes, and returns how much that is.
     *
     * @param address a {@code struct sockaddr} of its own length, or null for the peer
     */
    public static int send(
            OperatingSystem system,
            int socket,
            Buffers data,
            int flags,
            @Nullable Struct address,
            List<Integer> descriptors) {
        Posix posix = Posix.of(system);
        List<Descriptors.Lease> passed = new ArrayList<>();
        try (Descriptors.Lease lease = system.descriptors().lease(socket);
                Scratch scratch = Scratch.open()) {
            if (descriptors.size() > NetworkAbi.Cmsghdr.SCM_MAX_FD) {
                throw Errno.EINVAL.error();
            }
            descriptors.forEach(descriptor -> passed.add(system.descriptors().lease(descriptor)));
            MemorySegment name = copy(scratch, address == null ? new byte[0] : address.array());
            MemorySegment control = copy(scratch, rights(passed).array());
            MemorySegment bytes = scratch.allocate(Math.min(size(data), DataTransfer.WRITE_PART));
            data.gather(0, bytes, bytes.byteSize());
            Struct header = header(scratch, name, bytes, control);
            return posix.await("sendmsg", lease.file().nativeDescriptor(), header, flags | NetworkAbi.MSG_NOSIGNAL);
        } catch (SystemError error) {
            throw system.signals().afterFailedWrite(error);
        } finally {
            passed.forEach(Descriptors.Lease::close);
        }
    }

    /**
     * Receives one message, or some of a stream.
     *
     * @param room for how many descriptors there must be room
     * @param closeOnExec the flag of each new descriptor
     */
    public static Received receive(
            OperatingSystem system, int socket, Buffers data, int flags, int room, boolean closeOnExec) {
        Posix posix = Posix.of(system);
        try (Descriptors.Lease lease = system.descriptors().lease(socket);
                Scratch scratch = Scratch.open()) {
            MemorySegment name = scratch.allocate(NetworkAbi.Sockaddr.STORAGE_SIZEOF);
            MemorySegment control = scratch.allocate(controlSize(Math.min(room, NetworkAbi.Cmsghdr.SCM_MAX_FD)));
            MemorySegment bytes = scratch.allocate(Math.min(size(data), DataTransfer.READ_PART));
            Struct header = header(scratch, name, bytes, control);
            int count = posix.await(
                    "recvmsg", lease.file().nativeDescriptor(), header, flags | NetworkAbi.MSG_CMSG_CLOEXEC);
            Struct rights = start(control, header.getLong(NetworkAbi.Msghdr.CONTROL_LENGTH));
            List<Integer> descriptors = adopt(posix, rights, closeOnExec);
            // With MSG_TRUNC the count is that of the whole message.
            data.scatter(0, bytes, Math.min(count, bytes.byteSize()));
            return new Received(count, start(name, header.getInt(NetworkAbi.Msghdr.NAME_LENGTH)), descriptors);
        }
    }

    private static long size(Buffers data) {
        if (data.rangeCount() > Abi.IOV_MAX) {
            throw Errno.EMSGSIZE.error();
        }
        return data.size();
    }

    private static Struct header(Scratch scratch, MemorySegment name, MemorySegment bytes, MemorySegment control) {
        MemorySegment vector = scratch.allocate(2 * Long.BYTES);
        vector.setAtIndex(ValueLayout.JAVA_LONG, 0, bytes.address());
        vector.setAtIndex(ValueLayout.JAVA_LONG, 1, bytes.byteSize());
        Struct header = new Struct(NetworkAbi.Msghdr.SIZEOF);
        header.putLong(NetworkAbi.Msghdr.NAME, name.byteSize() == 0 ? 0 : name.address());
        header.putInt(NetworkAbi.Msghdr.NAME_LENGTH, (int) name.byteSize());
        header.putLong(NetworkAbi.Msghdr.VECTORS, vector.address());
        header.putLong(NetworkAbi.Msghdr.VECTOR_COUNT, 1);
        header.putLong(NetworkAbi.Msghdr.CONTROL, control.byteSize() == 0 ? 0 : control.address());
        header.putLong(NetworkAbi.Msghdr.CONTROL_LENGTH, control.byteSize());
        return header;
    }

    private static MemorySegment copy(Scratch scratch, byte[] bytes) {
        return scratch.allocate(bytes.length).copyFrom(MemorySegment.ofArray(bytes));
    }

    private static Struct start(MemorySegment segment, long length) {
        return new Struct(
                segment.asSlice(0, Math.min(length, segment.byteSize())).toArray(ValueLayout.JAVA_BYTE));
    }

    private static int controlSize(int descriptors) {
        return descriptors <= 0 ? 0 : aligned(NetworkAbi.Cmsghdr.DATA + descriptors * Integer.BYTES);
    }

    private static int aligned(int size) {
        return Math.ceilDiv(size, Long.BYTES) * Long.BYTES;
    }

    /** The control message that passes these files; it is empty if there are none. */
    private static Struct rights(List<Descriptors.Lease> files) {
        Struct control = new Struct(controlSize(files.size()));
        if (!files.isEmpty()) {
            control.putLong(NetworkAbi.Cmsghdr.LENGTH, NetworkAbi.Cmsghdr.DATA + (long) files.size() * Integer.BYTES);
            control.putInt(NetworkAbi.Cmsghdr.LEVEL, NetworkAbi.SOL_SOCKET);
            control.putInt(NetworkAbi.Cmsghdr.TYPE, NetworkAbi.Cmsghdr.SCM_RIGHTS);
        }
        for (int i = 0; i < files.size(); i++) {
            control.putInt(
                    NetworkAbi.Cmsghdr.DATA + i * Integer.BYTES,
                    files.get(i).file().nativeDescriptor());
        }
        return control;
    }

    /** Gives the machine the files that some control messages have passed. */
    private static List<Integer> adopt(Posix posix, Struct control, boolean closeOnExec) {
        List<Integer> descriptors = new ArrayList<>();
        for (int at = 0; at + NetworkAbi.Cmsghdr.DATA <= control.size(); ) {
            int end = at + (int) control.getLong(at + NetworkAbi.Cmsghdr.LENGTH);
            if (control.getInt(at + NetworkAbi.Cmsghdr.LEVEL) == NetworkAbi.SOL_SOCKET
                    && control.getInt(at + NetworkAbi.Cmsghdr.TYPE) == NetworkAbi.Cmsghdr.SCM_RIGHTS) {
                for (int offset = at + NetworkAbi.Cmsghdr.DATA; offset < end; offset += Integer.BYTES) {
                    descriptors.add(posix.adopt(control.getInt(offset), closeOnExec));
                }
            }
            at = aligned(end);
        }
        return descriptors;
    }
}
