package org.bactrian.libraries.unix;

import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Database;
import org.bactrian.primitives.unix.NameResolver;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.SocketAddress;
import org.bactrian.primitives.unix.UnixCall;

/** Looking up hosts, protocols and services. */
final class NamePrimitives {
    private NamePrimitives() {}

    @Primitive({"unix_gethostname", "caml_unix_gethostname"})
    static long hostName(Caller caller, long unit) {
        return new UnixCall(caller, "gethostname").ask(system -> Reply.string(NameResolver.hostName(system)));
    }

    @Primitive({"unix_gethostbyname", "caml_unix_gethostbyname"})
    static long hostByName(Caller caller, byte[] name) {
        return new UnixCall(caller, "gethostbyname").ask(system -> Database.hostByName(system, ByteStrings.of(name)));
    }

    @Primitive({"unix_gethostbyaddr", "caml_unix_gethostbyaddr"})
    static long hostByAddress(Caller caller, byte[] address) {
        return new UnixCall(caller, "gethostbyaddr").ask(system -> Database.hostByAddress(system, address));
    }

    @Primitive({"unix_getprotobyname", "caml_unix_getprotobyname"})
    static long protocolByName(Caller caller, byte[] name) {
        return new UnixCall(caller, "getprotobyname")
                .ask(system -> Database.protocolByName(system, ByteStrings.of(name)));
    }

    @Primitive({"unix_getprotobynumber", "caml_unix_getprotobynumber"})
    static long protocolByNumber(Caller caller, @Int int number) {
        return new UnixCall(caller, "getprotobynumber").ask(system -> Database.protocolByNumber(system, number));
    }

    @Primitive({"unix_getservbyname", "caml_unix_getservbyname"})
    static long serviceByName(Caller caller, byte[] name, byte[] protocol) {
        return new UnixCall(caller, "getservbyname")
                .ask(system -> Database.serviceByName(system, ByteStrings.of(name), ByteStrings.of(protocol)));
    }

    @Primitive({"unix_getservbyport", "caml_unix_getservbyport"})
    static long serviceByPort(Caller caller, @Int int port, byte[] protocol) {
        return new UnixCall(caller, "getservbyport")
                .ask(system -> Database.serviceByPort(system, port, ByteStrings.of(protocol)));
    }

    /** Returns the addresses last one first; {@code Unix} reverses them. */
    @Primitive({"unix_getaddrinfo", "caml_unix_getaddrinfo"})
    static long addresses(Caller caller, byte[] host, byte[] service, long options) {
        Struct hints = NameResolver.hints(caller.memory(), options);
        return new UnixCall(caller, "getaddrinfo")
                .ask(system -> NameResolver.addresses(system, ByteStrings.of(host), ByteStrings.of(service), hints));
    }

    @Primitive({"unix_getnameinfo", "caml_unix_getnameinfo"})
    static long names(Caller caller, long value, long options) {
        SocketAddress address = SocketAddress.of(caller, value);
        int flags = NameResolver.nameFlags(caller.memory(), options);
        return new UnixCall(caller, "getnameinfo").ask(system -> NameResolver.names(system, address, flags));
    }
}
