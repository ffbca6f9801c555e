package org.bactrian.libraries.lwt;

import java.util.List;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Buffers;
import org.bactrian.os.posix.SocketMessages;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.SocketAddress;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;
import org.jspecify.annotations.Nullable;

/** Sockets that do not block. A buffer is a {@code bytes} or a bigarray. */
final class LwtSocketPrimitives {
    private static final int MOST_RECEIVED_DESCRIPTORS = 256;
    private static final int CREDENTIAL_FIELDS = 3;
    private static final int JOIN = 0;

    private LwtSocketPrimitives() {}

    @Primitive(value = "lwt_unix_accept4", leaf = true)
    static long accept(Caller caller, long cloexec, boolean nonblocking, @Int int socket) {
        boolean closeOnExec = UnixCall.isSet(caller.memory(), cloexec);
        int flags = NetworkAbi.SOCK_CLOEXEC | (nonblocking ? NetworkAbi.SOCK_NONBLOCK : 0);
        SocketAddress peer = new SocketAddress();
        UnixCall.DescriptorAction<Integer> accept = (posix, real) ->
                posix.adopt(posix.await("accept4", real, peer.struct, peer.length, flags), closeOnExec);
        int accepted = new UnixCall(caller, "accept").getAtOnce(() -> accept.runOn(caller.os(), socket));
        return Reply.tuple(Reply.integer(accepted), peer).toValue(caller);
    }

    @Primitive("lwt_unix_bind_job")
    static long bind(Caller caller, @Int int socket, long value) {
        SocketAddress address = SocketAddress.of(caller, value);
        return Job.onDescriptor(caller, "bind", socket, address.struct, address.length[0]);
    }

    @Primitive("lwt_unix_somaxconn")
    static @Int int longestBacklog(long unit) {
        return NetworkAbi.SOMAXCONN;
    }

    @Primitive(
            value = {"lwt_unix_recv", "lwt_unix_bytes_recv"},
            leaf = true)
    static @Int int receive(
            Caller caller, @Int int socket, long buffer, @Int long offset, @Int long length, long flags) {
        Buffers target = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        return receive(new UnixCall(caller, "recv"), socket, target, flags, 0).count();
    }

    @Primitive(
            value = {"lwt_unix_recvfrom", "lwt_unix_bytes_recvfrom"},
            leaf = true)
    static long receiveFrom(
            Caller caller, @Int int socket, long buffer, @Int long offset, @Int long length, long flags) {
        Buffers target = BufferRange.inPlace(caller.memory(), buffer, offset, length);
        SocketMessages.Received message = receive(new UnixCall(caller, "recvfrom"), socket, target, flags, 0);
        return Reply.tuple(Reply.integer(message.count()), new SocketAddress(message.sender()))
                .toValue(caller);
    }

    @Primitive(value = "lwt_unix_recv_msg", leaf = true)
    static long receiveMessage(Caller caller, @Int int socket, @Int long count, long vectors) {
        Buffers target = BufferRange.inPlace(caller.memory(), BufferRange.ofVectors(caller.memory(), vectors, count));
        SocketMessages.Received message =
                receive(new UnixCall(caller, "recv_msg"), socket, target, Values.EMPTY_LIST, MOST_RECEIVED_DESCRIPTORS);
        return Reply.tuple(Reply.integer(message.count()), Reply.integers(message.descriptors()))
                .toValue(caller);
    }

    private static SocketMessages.Received receive(UnixCall call, int socket, Buffers target, long flagList, int room) {
        int flags = UnixValues.messageFlags(call.caller().memory(), flagList);
        return call.getAtOnce(() -> SocketMessages.receive(call.caller().os(), socket, target, flags, room, false));
    }

    @Primitive(
            value = {"lwt_unix_send", "lwt_unix_bytes_send"},
            leaf = true)
    static @Int int send(Caller caller, @Int int socket, long buffer, @Int long offset, @Int long length, long flags) {
        return send(caller, socket, BufferRange.inPlace(caller.memory(), buffer, offset, length), flags, null);
    }

    @Primitive(
            value = {"lwt_unix_sendto_byte", "lwt_unix_bytes_sendto_byte"},
            leaf = true)
    static @Int int sendTo(
            Caller caller, @Int int socket, long buffer, @Int long offset, @Int long length, long flags, long peer) {
        Struct address = SocketAddress.of(caller, peer).struct;
        return send(caller, socket, BufferRange.inPlace(caller.memory(), buffer, offset, length), flags, address);
    }

    private static int send(Caller caller, int socket, Buffers source, long flagList, @Nullable Struct address) {
        int flags = UnixValues.messageFlags(caller.memory(), flagList);
        return new UnixCall(caller, "send")
                .getAtOnce(() -> SocketMessages.send(caller.os(), socket, source, flags, address, List.of()));
    }

    @Primitive(value = "lwt_unix_send_msg_byte", leaf = true)
    static @Int int sendMessage(
            Caller caller, @Int int socket, @Int long count, long vectors, long listLength, long list, long peer) {
        Struct address = SocketAddress.ofOption(caller, peer);
        List<Integer> descriptors = UnixValues.integers(caller.memory(), list);
        Buffers source = BufferRange.inPlace(caller.memory(), BufferRange.ofVectors(caller.memory(), vectors, count));
        return new UnixCall(caller, "send_msg")
                .getAtOnce(() -> SocketMessages.send(caller.os(), socket, source, 0, address, descriptors));
    }

    /** The process, user and group of the peer. */
    @Primitive("lwt_unix_get_credentials")
    static long credentials(Caller caller, @Int int socket) {
        int[] fields = new int[CREDENTIAL_FIELDS];
        int[] size = {fields.length * Integer.BYTES};
        NetworkAbi.Option option = NetworkAbi.SO_PEERCRED;
        new UnixCall(caller, "get_credentials")
                .withDescriptor(
                        socket,
                        (posix, real) -> posix.call("getsockopt", real, option.level(), option.name(), fields, size));
        return SystemValues.intArray(
                caller.memory(), fields[0], Integer.toUnsignedLong(fields[1]), Integer.toUnsignedLong(fields[2]));
    }

    @Primitive("lwt_unix_mcast_set_loop")
    static void setMulticastLoop(Caller caller, @Int int socket, @Int int loops) {
        requireVersion4(caller, socket, "lwt_unix_mcast_set_loop");
        set(caller, socket, NetworkAbi.IP_MULTICAST_LOOP, integer(loops));
    }

    @Primitive("lwt_unix_mcast_set_ttl")
    static void setMulticastHops(Caller caller, @Int int socket, @Int int hops) {
        requireVersion4(caller, socket, "lwt_unix_mcast_set_ttl");
        set(caller, socket, NetworkAbi.IP_MULTICAST_TTL, integer(hops));
    }

    @Primitive("lwt_unix_mcast_modify_membership")
    static void changeMembership(Caller caller, @Int int socket, @Int int action, byte[] local, byte[] group) {
        requireVersion4(caller, socket, "lwt_unix_mcast_modify_membership");
        if (local.length != Integer.BYTES || group.length != Integer.BYTES) {
            throw Raise.invalidArgument("lwt_unix_mcast_modify: Not an IPV4 address");
        }
        Struct request = new Struct(2 * Integer.BYTES);
        request.putBytes(0, group);
        request.putBytes(Integer.BYTES, local);
        set(caller, socket, action == JOIN ? NetworkAbi.IP_ADD_MEMBERSHIP : NetworkAbi.IP_DROP_MEMBERSHIP, request);
    }

    private static void requireVersion4(Caller caller, int socket, String complaint) {
        SocketAddress address = new SocketAddress();
        new UnixCall(caller, "getsockname").invokeOnDescriptor(socket, address.struct, address.length);
        int family = address.struct.getShort(NetworkAbi.Sockaddr.FAMILY);
        if (family != NetworkAbi.AF_INET) {
            throw Raise.invalidArgument(family == NetworkAbi.AF_INET6 ? complaint : "Not an Internet socket");
        }
    }

    private static Struct integer(int number) {
        Struct value = new Struct(Integer.BYTES);
        value.putInt(0, number);
        return value;
    }

    private static void set(Caller caller, int socket, NetworkAbi.Option option, Struct value) {
        new UnixCall(caller, "setsockopt")
                .invokeOnDescriptor(socket, option.level(), option.name(), value, value.size());
    }
}
