package org.bactrian.libraries.unix;

import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;

/** Looking up hosts, protocols and services. */
final class NamePrimitives {
    private static final int NAME_SIZE = 4096;
    private static final int FAMILY_TAG = 0;
    private static final int TYPE_TAG = 1;
    private static final List<Integer> ADDRESS_FLAGS =
            List.of(NetworkAbi.AI_NUMERICHOST, NetworkAbi.AI_CANONNAME, NetworkAbi.AI_PASSIVE);

    private NamePrimitives() {}

    @Primitive({"unix_gethostname", "caml_unix_gethostname"})
    static byte[] hostName(Caller caller, long unit) {
        Struct name = new Struct(NAME_SIZE);
        new UnixCall(caller, "gethostname").invoke(name, NAME_SIZE);
        return ByteStrings.bytes(name.getString(0));
    }

    @Primitive({"unix_gethostbyname", "caml_unix_gethostbyname"})
    static long hostByName(Caller caller, byte[] name) {
        return Database.find(caller, "gethostbyname", entry -> host(caller.memory(), entry), ByteStrings.of(name));
    }

    @Primitive({"unix_gethostbyaddr", "caml_unix_gethostbyaddr"})
    static long hostByAddress(Caller caller, byte[] address) {
        int family = address.length == Integer.BYTES ? NetworkAbi.AF_INET : NetworkAbi.AF_INET6;
        return Database.find(
                caller, "gethostbyaddr", entry -> host(caller.memory(), entry), address, address.length, family);
    }

    private static long host(Memory memory, Struct entry) {
        int length = entry.getInt(NetworkAbi.Entry.ADDRESS_LENGTH);
        long[] addresses = Struct.pointersAt(entry.getLong(NetworkAbi.Entry.ADDRESSES)).stream()
                .mapToLong(
                        pointer -> Strings.of(memory, Struct.at(pointer, length).array()))
                .toArray();
        long domain = constructor(NetworkAbi.DOMAINS, entry.getInt(NetworkAbi.Entry.NUMBER));
        return memory.tuple(name(memory, entry), aliases(memory, entry), domain, memory.tuple(addresses));
    }

    @Primitive({"unix_getprotobyname", "caml_unix_getprotobyname"})
    static long protocolByName(Caller caller, byte[] name) {
        return Database.find(caller, "getprotobyname", entry -> protocol(caller.memory(), entry), ByteStrings.of(name));
    }

    @Primitive({"unix_getprotobynumber", "caml_unix_getprotobynumber"})
    static long protocolByNumber(Caller caller, @Int int number) {
        return Database.find(caller, "getprotobynumber", entry -> protocol(caller.memory(), entry), number);
    }

    private static long protocol(Memory memory, Struct entry) {
        return memory.tuple(
                name(memory, entry), aliases(memory, entry), Values.ofInt(entry.getInt(NetworkAbi.Entry.NUMBER)));
    }

    @Primitive({"unix_getservbyname", "caml_unix_getservbyname"})
    static long serviceByName(Caller caller, byte[] name, byte[] protocol) {
        return Database.find(
                caller,
                "getservbyname",
                entry -> service(caller.memory(), entry),
                ByteStrings.of(name),
                ByteStrings.of(protocol));
    }

    @Primitive({"unix_getservbyport", "caml_unix_getservbyport"})
    static long serviceByPort(Caller caller, @Int int port, byte[] protocol) {
        return Database.find(
                caller,
                "getservbyport",
                entry -> service(caller.memory(), entry),
                SocketAddress.swapPort(port),
                ByteStrings.of(protocol));
    }

    private static long service(Memory memory, Struct entry) {
        return memory.tuple(
                name(memory, entry),
                aliases(memory, entry),
                Values.ofInt(SocketAddress.swapPort(entry.getInt(NetworkAbi.Entry.NUMBER))),
                Database.string(memory, entry, NetworkAbi.Entry.PROTOCOL));
    }

    private static long name(Memory memory, Struct entry) {
        return Database.string(memory, entry, NetworkAbi.Entry.NAME);
    }

    private static long aliases(Memory memory, Struct entry) {
        return Database.strings(memory, entry, NetworkAbi.Entry.ALIASES);
    }

    private static long constructor(List<Integer> table, int number) {
        return Values.ofInt(Math.max(table.indexOf(number), 0));
    }

    /** Returns the addresses last one first; {@code Unix} reverses them. */
    @Primitive({"unix_getaddrinfo", "caml_unix_getaddrinfo"})
    static long addresses(Caller caller, byte[] hostName, byte[] serviceName, long options) {
        String host = ByteStrings.of(hostName);
        String service = ByteStrings.of(serviceName);
        Memory memory = caller.memory();
        Struct hints = hints(memory, options);
        long[] first = new long[1];
        if (!ByteStrings.hasNoNul(host + service)
                || new UnixCall(caller, "getaddrinfo").withPosix(posix -> (int) posix.invoke(
                                "getaddrinfo",
                                host.isEmpty() ? 0 : host,
                                service.isEmpty() ? 0 : service,
                                hints,
                                first))
                        != 0) {
            return Values.EMPTY_LIST;
        }
        try {
            long list = Values.EMPTY_LIST;
            for (long next = first[0]; next != 0; ) {
                Struct entry = Struct.at(next, NetworkAbi.Addrinfo.SIZEOF);
                list = memory.block(0, address(caller, entry), list);
                next = entry.getLong(NetworkAbi.Addrinfo.NEXT);
            }
            return list;
        } finally {
            Posix.of(caller.os()).invoke("freeaddrinfo", first[0]);
        }
    }

    private static Struct hints(Memory memory, long options) {
        Struct hints = new Struct(NetworkAbi.Addrinfo.SIZEOF);
        int flags = 0;
        for (long option : SystemValues.elements(memory, options)) {
            if (Values.isInt(option)) {
                flags |= ADDRESS_FLAGS.get((int) Values.toInt(option));
                continue;
            }
            int argument = SystemValues.intField(memory, option, 0);
            switch (memory.tag(option)) {
                case FAMILY_TAG -> hints.putInt(NetworkAbi.Addrinfo.FAMILY, NetworkAbi.DOMAINS.get(argument));
                case TYPE_TAG -> hints.putInt(NetworkAbi.Addrinfo.TYPE, NetworkAbi.TYPES.get(argument));
                default -> hints.putInt(NetworkAbi.Addrinfo.PROTOCOL, argument);
            }
        }
        hints.putInt(NetworkAbi.Addrinfo.FLAGS, flags);
        return hints;
    }

    private static long address(Caller caller, Struct entry) {
        Struct address =
                Struct.at(entry.getLong(NetworkAbi.Addrinfo.ADDRESS), entry.getInt(NetworkAbi.Addrinfo.ADDRESS_LENGTH));
        return caller.memory()
                .tuple(
                        constructor(NetworkAbi.DOMAINS, entry.getInt(NetworkAbi.Addrinfo.FAMILY)),
                        constructor(NetworkAbi.TYPES, entry.getInt(NetworkAbi.Addrinfo.TYPE)),
                        Values.ofInt(entry.getInt(NetworkAbi.Addrinfo.PROTOCOL)),
                        new SocketAddress(address).toValue(caller),
                        Database.string(caller.memory(), entry, NetworkAbi.Addrinfo.CANONICAL_NAME));
    }

    @Primitive({"unix_getnameinfo", "caml_unix_getnameinfo"})
    static long names(Caller caller, long value, long options) {
        Memory memory = caller.memory();
        SocketAddress address = SocketAddress.of(caller, value);
        int flags = SystemValues.flags(
                memory,
                options,
                NetworkAbi.NI_NOFQDN,
                NetworkAbi.NI_NUMERICHOST,
                NetworkAbi.NI_NAMEREQD,
                NetworkAbi.NI_NUMERICSERV,
                NetworkAbi.NI_DGRAM);
        // The C library looks for a NUL after a socket's path.
        Struct padded = new Struct(Arrays.copyOf(address.struct.array(), NetworkAbi.Sockaddr.STORAGE_SIZEOF));
        Struct host = new Struct(NAME_SIZE);
        Struct service = new Struct(NAME_SIZE);
        int error = new UnixCall(caller, "getnameinfo").withPosix(posix -> (int)
                posix.invoke("getnameinfo", padded, address.length[0], host, NAME_SIZE, service, NAME_SIZE, flags));
        if (error != 0) {
            throw Raise.of(Raise.Predefined.NOT_FOUND);
        }
        return memory.block(
                0, Strings.ofLatin1(memory, host.getString(0)), Strings.ofLatin1(memory, service.getString(0)));
    }
}
