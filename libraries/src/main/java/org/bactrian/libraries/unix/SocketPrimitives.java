package org.bactrian.libraries.unix;

import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Parcel;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.SocketAddress;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Making, connecting and using sockets. */
final class SocketPrimitives {
    private SocketPrimitives() {}

    @Primitive(
            value = {"unix_socket", "caml_unix_socket"},
            systemCall = true)
    static @Int int socket(Caller caller, long cloexec, @Int int domain, @Int int type, @Int int protocol) {
        boolean closeOnExec = UnixCall.isSet(caller.memory(), cloexec);
        return new UnixCall(caller, "socket")
                .withPosix(posix -> posix.adopt(
                        posix.call("socket", NetworkAbi.DOMAINS.get(domain), type(type), protocol), closeOnExec));
    }

    @Primitive({"unix_socketpair", "caml_unix_socketpair"})
    static long socketPair(Caller caller, long cloexec, @Int int domain, @Int int type, @Int int protocol) {
        return DescriptorPrimitives.pair(
                new UnixCall(caller, "socketpair"),
                cloexec,
                (posix, ends) -> posix.call("socketpair", NetworkAbi.DOMAINS.get(domain), type(type), protocol, ends));
    }

    private static int type(int constructor) {
        return NetworkAbi.TYPES.get(constructor) | NetworkAbi.SOCK_CLOEXEC;
    }

    @Primitive({"unix_bind", "caml_unix_bind"})
    static void bind(Caller caller, @Int int socket, long value) {
        SocketAddress address = SocketAddress.of(caller, value);
        new UnixCall(caller, "bind").invokeOnDescriptor(socket, address.struct, address.length[0]);
    }

    @Primitive(
            value = {"unix_connect", "caml_unix_connect"},
            systemCall = true)
    static void connect(Caller caller, @Int int socket, long value) {
        SocketAddress address = SocketAddress.of(caller, value);
        new UnixCall(caller, "connect").awaitOnDescriptor(socket, address.struct, address.length[0]);
    }

    @Primitive({"unix_listen", "caml_unix_listen"})
    static void listen(Caller caller, @Int int socket, @Int int backlog) {
        new UnixCall(caller, "listen").invokeOnDescriptor(socket, backlog);
    }

    @Primitive(
            value = {"unix_accept", "caml_unix_accept"},
            systemCall = true)
    static long accept(Caller caller, long cloexec, @Int int socket) {
        boolean closeOnExec = UnixCall.isSet(caller.memory(), cloexec);
        SocketAddress peer = new SocketAddress();
        UnixCall call = new UnixCall(caller, "accept");
        int accepted = call.withDescriptor(socket, (posix, real) -> {
            int result = posix.tryAwait("accept4", real, peer.struct, peer.length, NetworkAbi.SOCK_CLOEXEC);
            return result < 0 ? result : posix.adopt(result, closeOnExec);
        });
        return withPeer(call, accepted, peer);
    }

    private static long withPeer(UnixCall call, int result, SocketAddress peer) {
        Caller caller = call.caller();
        return result < 0 ? call.result(result) : caller.memory().block(0, Values.ofInt(result), peer.toValue(caller));
    }

    @Primitive(
            value = {"unix_shutdown", "caml_unix_shutdown"},
            systemCall = true)
    static void shutdown(Caller caller, @Int int socket, @Int int direction) {
        new UnixCall(caller, "shutdown").invokeOnDescriptor(socket, direction);
    }

    @Primitive(
            value = {"unix_getsockname", "caml_unix_getsockname"},
            systemCall = true)
    static long localAddress(Caller caller, @Int int socket) {
        return address(new UnixCall(caller, "getsockname"), socket);
    }

    @Primitive(
            value = {"unix_getpeername", "caml_unix_getpeername"},
            systemCall = true)
    static long peerAddress(Caller caller, @Int int socket) {
        return address(new UnixCall(caller, "getpeername"), socket);
    }

    private static long address(UnixCall call, int socket) {
        SocketAddress address = new SocketAddress();
        call.invokeOnDescriptor(socket, address.struct, address.length);
        return address.toValue(call.caller());
    }

    @Primitive(
            value = {"unix_recv", "caml_unix_recv"},
            systemCall = true)
    static @Int long receive(
            Caller caller, @Int int socket, long bytes, @Int long start, @Int long length, long flagList) {
        int flags = UnixValues.messageFlags(caller.memory(), flagList);
        UnixCall call = transfer(caller, "recv");
        StringTransfer.Move recv = new StringTransfer.Carry(Parcel.Carrier.RECV, flags);
        return call.result(StringTransfer.receive(call, socket, bytes, start, length, recv));
    }

    @Primitive(
            value = {"unix_recvfrom", "caml_unix_recvfrom"},
            systemCall = true)
    static long receiveFrom(
            Caller caller, @Int int socket, long bytes, @Int long start, @Int long length, long flagList) {
        int flags = UnixValues.messageFlags(caller.memory(), flagList);
        UnixCall call = transfer(caller, "recvfrom");
        SocketAddress peer = new SocketAddress();
        StringTransfer.Move recvfrom = (posix, real, parcel) ->
                posix.tryAwait("recvfrom", real, parcel.address(), parcel.size(), flags, peer.struct, peer.length);
        return withPeer(call, StringTransfer.receive(call, socket, bytes, start, length, recvfrom), peer);
    }

    @Primitive(
            value = {"unix_send", "caml_unix_send"},
            systemCall = true)
    static @Int long send(Caller caller, @Int int socket, long bytes, @Int long start, @Int long length, long flags) {
        UnixCall call = transfer(caller, "send");
        StringTransfer.Move send = new StringTransfer.Carry(Parcel.Carrier.SEND, sendFlags(caller, flags));
        return call.result(StringTransfer.send(call, socket, bytes, start, length, send));
    }

    @Primitive(
            value = {"unix_sendto", "caml_unix_sendto"},
            systemCall = true)
    static @Int long sendTo(
            Caller caller, @Int int socket, long bytes, @Int long start, @Int long length, long flags, long value) {
        SocketAddress peer = SocketAddress.of(caller, value);
        UnixCall call = transfer(caller, "sendto");
        int bits = sendFlags(caller, flags);
        StringTransfer.Move sendto = (posix, real, parcel) ->
                posix.tryAwait("sendto", real, parcel.address(), parcel.size(), bits, peer.struct, peer.length[0]);
        return call.result(StringTransfer.send(call, socket, bytes, start, length, sendto));
    }

    private static int sendFlags(Caller caller, long list) {
        return UnixValues.messageFlags(caller.memory(), list) | NetworkAbi.MSG_NOSIGNAL;
    }

    /** A call for {@link StringTransfer}. The C library may not have been needed yet if the socket is inherited. */
    private static UnixCall transfer(Caller caller, String function) {
        UnixCall call = new UnixCall(caller, function);
        if (!caller.os().isPosixLoaded()) {
            var _ = call.getAtOnce(() -> Posix.of(caller.os()));
        }
        return call;
    }
}
