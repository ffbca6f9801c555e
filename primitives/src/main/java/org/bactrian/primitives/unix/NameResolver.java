package org.bactrian.primitives.unix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.jspecify.annotations.Nullable;

/** Translates between the names of hosts and services and the addresses of sockets. */
public final class NameResolver {
    private static final int NAME_SIZE = 4096;
    private static final int FAMILY_TAG = 0;
    private static final int TYPE_TAG = 1;
    private static final List<Integer> ADDRESS_FLAGS =
            List.of(NetworkAbi.AI_NUMERICHOST, NetworkAbi.AI_CANONNAME, NetworkAbi.AI_PASSIVE);

    /** One answer of {@code getaddrinfo}, whose value is a {@code Unix.addr_info}. */
    public record AddressInfo(int family, int type, int protocol, SocketAddress address, String canonicalName)
            implements Reply {
        @Override
        public long toValue(Caller caller) {
            return Reply.tuple(
                            Database.constructor(NetworkAbi.DOMAINS, family),
                            Database.constructor(NetworkAbi.TYPES, type),
                            Reply.integer(protocol),
                            address,
                            Reply.string(canonicalName))
                    .toValue(caller);
        }
    }

    /**
     * The answers of {@code getaddrinfo} in its order. There are none unless its error code is 0.
     *
     * @param cause the system's error, if that is what the code means
     */
    public record Resolution(int error, @Nullable SystemError cause, List<AddressInfo> answers) {}

    private NameResolver() {}

    public static String hostName(OperatingSystem system) {
        Struct name = new Struct(NAME_SIZE);
        Posix.of(system).call("gethostname", name, NAME_SIZE);
        return name.getString(0);
    }

    /** From a list of {@code Unix.getaddrinfo_option}. */
    public static Struct hints(Memory memory, long options) {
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

    /** A list of {@code Unix.addr_info}, last one first. It is empty after any failure. */
    public static Reply addresses(OperatingSystem system, String host, String service, Struct hints) {
        return Reply.list(
                ByteStrings.hasNoNul(host + service)
                        ? List.copyOf(
                                resolve(system, host, service, hints).answers.reversed())
                        : List.of());
    }

    /** An empty host or service is left unspecified. */
    public static Resolution resolve(OperatingSystem system, String host, String service, Struct hints) {
        Posix posix = Posix.of(system);
        long[] first = new long[1];
        Object[] arguments = {host.isEmpty() ? 0 : host, service.isEmpty() ? 0 : service, hints, first};
        try {
            int error = posix.callUnless(NetworkAbi.EAI_SYSTEM, "getaddrinfo", arguments);
            if (error != 0) {
                return new Resolution(error, null, List.of());
            }
        } catch (SystemError cause) {
            return new Resolution(NetworkAbi.EAI_SYSTEM, cause, List.of());
        }
        try {
            List<AddressInfo> answers = new ArrayList<>();
            for (long next = first[0]; next != 0; ) {
                Struct entry = Struct.at(next, NetworkAbi.Addrinfo.SIZEOF);
                answers.add(answer(entry));
                next = entry.getLong(NetworkAbi.Addrinfo.NEXT);
            }
            return new Resolution(0, null, answers);
        } finally {
            posix.invoke("freeaddrinfo", first[0]);
        }
    }

    private static AddressInfo answer(Struct entry) {
        Struct address =
                Struct.at(entry.getLong(NetworkAbi.Addrinfo.ADDRESS), entry.getInt(NetworkAbi.Addrinfo.ADDRESS_LENGTH));
        return new AddressInfo(
                entry.getInt(NetworkAbi.Addrinfo.FAMILY),
                entry.getInt(NetworkAbi.Addrinfo.TYPE),
                entry.getInt(NetworkAbi.Addrinfo.PROTOCOL),
                new SocketAddress(address),
                Struct.stringAt(entry.getLong(NetworkAbi.Addrinfo.CANONICAL_NAME)));
    }

    /** From a list of {@code Unix.getnameinfo_option}. */
    public static int nameFlags(Memory memory, long options) {
        return SystemValues.flags(
                memory,
                options,
                NetworkAbi.NI_NOFQDN,
                NetworkAbi.NI_NUMERICHOST,
                NetworkAbi.NI_NAMEREQD,
                NetworkAbi.NI_NUMERICSERV,
                NetworkAbi.NI_DGRAM);
    }

    /** A {@code Unix.name_info}, or {@code Not_found}. */
    public static Reply names(OperatingSystem system, SocketAddress address, int flags) {
        // The C library looks for a NUL after a socket's path.
        Struct padded = new Struct(Arrays.copyOf(address.struct.array(), NetworkAbi.Sockaddr.STORAGE_SIZEOF));
        Struct host = new Struct(NAME_SIZE);
        Struct service = new Struct(NAME_SIZE);
        int error = (int) Posix.of(system)
                .invoke("getnameinfo", padded, address.length[0], host, NAME_SIZE, service, NAME_SIZE, flags);
        return error != 0
                ? Reply.raising(Raise.Predefined.NOT_FOUND)
                : Reply.tuple(Reply.string(host.getString(0)), Reply.string(service.getString(0)));
    }
}
