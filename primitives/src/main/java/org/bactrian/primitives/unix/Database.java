package org.bactrian.primitives.unix;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Raise;

/**
 * Looks up users, groups, hosts, protocols and services, with the C library's reentrant functions. A reply is {@code
 * Unix}'s record for the entry, or raises {@code Not_found}.
 */
public final class Database {
    private static final int FIRST_BUFFER_SIZE = 16 << 10;
    private static final int LAST_BUFFER_SIZE = 16 << 20;

    /** Enough for any of the entries. */
    private static final int ENTRY_SIZE = 64;

    private Database() {}

    public static Reply userByName(OperatingSystem system, String name) {
        return find(system, "getpwnam", Database::user, name);
    }

    public static Reply userByNumber(OperatingSystem system, int number) {
        return find(system, "getpwuid", Database::user, number);
    }

    public static Reply groupByName(OperatingSystem system, String name) {
        return find(system, "getgrnam", Database::group, name);
    }

    public static Reply groupByNumber(OperatingSystem system, int number) {
        return find(system, "getgrgid", Database::group, number);
    }

    public static Reply hostByName(OperatingSystem system, String name) {
        return find(system, "gethostbyname", Database::host, name);
    }

    public static Reply hostByAddress(OperatingSystem system, byte[] address) {
        int family = address.length == Integer.BYTES ? NetworkAbi.AF_INET : NetworkAbi.AF_INET6;
        return find(system, "gethostbyaddr", Database::host, address, address.length, family);
    }

    public static Reply protocolByName(OperatingSystem system, String name) {
        return find(system, "getprotobyname", Database::protocol, name);
    }

    public static Reply protocolByNumber(OperatingSystem system, int number) {
        return find(system, "getprotobynumber", Database::protocol, number);
    }

    public static Reply serviceByName(OperatingSystem system, String name, String protocol) {
        return find(system, "getservbyname", Database::service, name, protocol);
    }

    public static Reply serviceByPort(OperatingSystem system, int port, String protocol) {
        return find(system, "getservbyport", Database::service, SocketAddress.swapPort(port), protocol);
    }

    /** Calls {@code FUNCTION_r} on a key, and copies the entry while the strings that it points to are still there. */
    private static Reply find(OperatingSystem system, String function, Function<Struct, Reply> copy, Object... key) {
        for (Object part : key) {
            if (part instanceof String string && !ByteStrings.hasNoNul(string)) {
                return Reply.raising(Raise.Predefined.NOT_FOUND);
            }
        }
        for (int size = FIRST_BUFFER_SIZE; size <= LAST_BUFFER_SIZE; size *= 2) {
            try (Arena arena = Arena.ofConfined()) {
                Struct entry = new Struct(ENTRY_SIZE);
                long[] found = new long[1];
                List<Object> arguments = new ArrayList<>(List.of(key));
                // Only the functions for hosts take the last argument.
                arguments.addAll(List.of(entry, arena.allocate(size, Long.BYTES), size, found, new int[1]));
                int error = (int) Posix.of(system).invoke(function + "_r", arguments.toArray());
                if (error == 0 && found[0] != 0) {
                    return copy.apply(entry);
                } else if (error != Errno.ERANGE.number()) {
                    break;
                }
            }
        }
        return Reply.raising(Raise.Predefined.NOT_FOUND);
    }

    private static Reply user(Struct entry) {
        return Reply.tuple(
                string(entry, Abi.Account.NAME),
                string(entry, Abi.Account.PASSWORD),
                Reply.integer(entry.getUnsignedInt(Abi.Account.NUMBER)),
                Reply.integer(entry.getUnsignedInt(Abi.Account.GROUP)),
                string(entry, Abi.Account.GECOS),
                string(entry, Abi.Account.HOME),
                string(entry, Abi.Account.SHELL));
    }

    private static Reply group(Struct entry) {
        return Reply.tuple(
                string(entry, Abi.Account.NAME),
                string(entry, Abi.Account.PASSWORD),
                Reply.integer(entry.getUnsignedInt(Abi.Account.NUMBER)),
                strings(entry, Abi.Account.MEMBERS));
    }

    private static Reply host(Struct entry) {
        int length = entry.getInt(NetworkAbi.Entry.ADDRESS_LENGTH);
        List<Reply> addresses = Struct.pointersAt(entry.getLong(NetworkAbi.Entry.ADDRESSES)).stream()
                .map(pointer ->
                        Reply.string(ByteStrings.of(Struct.at(pointer, length).array())))
                .toList();
        return Reply.tuple(
                string(entry, NetworkAbi.Entry.NAME),
                strings(entry, NetworkAbi.Entry.ALIASES),
                constructor(NetworkAbi.DOMAINS, entry.getInt(NetworkAbi.Entry.NUMBER)),
                Reply.array(addresses));
    }

    private static Reply protocol(Struct entry) {
        return Reply.tuple(
                string(entry, NetworkAbi.Entry.NAME),
                strings(entry, NetworkAbi.Entry.ALIASES),
                Reply.integer(entry.getInt(NetworkAbi.Entry.NUMBER)));
    }

    private static Reply service(Struct entry) {
        return Reply.tuple(
                string(entry, NetworkAbi.Entry.NAME),
                strings(entry, NetworkAbi.Entry.ALIASES),
                Reply.integer(SocketAddress.swapPort(entry.getInt(NetworkAbi.Entry.NUMBER))),
                string(entry, NetworkAbi.Entry.PROTOCOL));
    }

    /** The constructor that stands for a number in a table, or else the first. */
    static Reply constructor(List<Integer> table, int number) {
        return Reply.integer(Math.max(table.indexOf(number), 0));
    }

    /** The string that a field points to. */
    private static Reply string(Struct entry, int offset) {
        return Reply.string(Struct.stringAt(entry.getLong(offset)));
    }

    /** The array of strings that a field points to. */
    private static Reply strings(Struct entry, int offset) {
        return Reply.array(Struct.pointersAt(entry.getLong(offset)).stream()
                .map(pointer -> Reply.string(Struct.stringAt(pointer)))
                .toList());
    }
}
