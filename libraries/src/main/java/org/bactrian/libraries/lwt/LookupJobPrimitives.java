package org.bactrian.libraries.lwt;

import java.util.Arrays;
import java.util.Objects;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Database;
import org.bactrian.primitives.unix.NameResolver;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.SocketAddress;
import org.bactrian.primitives.unix.UnixValues;

/** The jobs that look up users, groups, hosts, protocols and services. */
final class LookupJobPrimitives {
    private LookupJobPrimitives() {}

    @Primitive("lwt_unix_getpwnam_job")
    static long userByName(Memory memory, byte[] name) {
        return Job.create(memory, "getpwnam", system -> Database.userByName(system, UnixValues.cString(name)));
    }

    @Primitive("lwt_unix_getpwuid_job")
    static long userByNumber(Memory memory, @Int int user) {
        return Job.create(memory, "getpwuid", system -> Database.userByNumber(system, user));
    }

    @Primitive("lwt_unix_getgrnam_job")
    static long groupByName(Memory memory, byte[] name) {
        return Job.create(memory, "getgrnam", system -> Database.groupByName(system, UnixValues.cString(name)));
    }

    @Primitive("lwt_unix_getgrgid_job")
    static long groupByNumber(Memory memory, @Int int group) {
        return Job.create(memory, "getgrgid", system -> Database.groupByNumber(system, group));
    }

    @Primitive("lwt_unix_getlogin_job")
    static long login(Memory memory, long unit) {
        return Job.create(memory, "getlogin", system -> {
            Struct name = new Struct(Abi.PATH_MAX);
            int error = (int) Posix.of(system).invoke("getlogin_r", name, name.size());
            if (error != 0) {
                throw Objects.requireNonNullElse(Errno.withNumber(error), Errno.ENOENT)
                        .error();
            }
            return Reply.string(name.getString(0));
        });
    }

    @Primitive("lwt_unix_gethostname_job")
    static long hostName(Memory memory, long unit) {
        return Job.create(memory, "gethostname", system -> Reply.string(NameResolver.hostName(system)));
    }

    @Primitive("lwt_unix_gethostbyname_job")
    static long hostByName(Memory memory, byte[] name) {
        return Job.create(memory, "gethostbyname", system -> Database.hostByName(system, UnixValues.cString(name)));
    }

    /** Lwt takes every address for one of IPv4. */
    @Primitive("lwt_unix_gethostbyaddr_job")
    static long hostByAddress(Memory memory, byte[] address) {
        return Job.create(
                memory,
                "gethostbyaddr",
                system -> Database.hostByAddress(system, Arrays.copyOf(address, Integer.BYTES)));
    }

    @Primitive("lwt_unix_getprotobyname_job")
    static long protocolByName(Memory memory, byte[] name) {
        return Job.create(
                memory, "getprotobyname", system -> Database.protocolByName(system, UnixValues.cString(name)));
    }

    @Primitive("lwt_unix_getprotobynumber_job")
    static long protocolByNumber(Memory memory, @Int int number) {
        return Job.create(memory, "getprotobynumber", system -> Database.protocolByNumber(system, number));
    }

    @Primitive("lwt_unix_getservbyname_job")
    static long serviceByName(Memory memory, byte[] name, byte[] protocol) {
        return Job.create(
                memory,
                "getservbyname",
                system -> Database.serviceByName(system, UnixValues.cString(name), UnixValues.cString(protocol)));
    }

    @Primitive("lwt_unix_getservbyport_job")
    static long serviceByPort(Memory memory, @Int int port, byte[] protocol) {
        return Job.create(
                memory, "getservbyport", system -> Database.serviceByPort(system, port, UnixValues.cString(protocol)));
    }

    @Primitive("lwt_unix_getaddrinfo_job")
    static long addresses(Memory memory, byte[] host, byte[] service, long options) {
        Struct hints = NameResolver.hints(memory, options);
        return Job.create(
                memory,
                "getaddrinfo",
                system -> NameResolver.addresses(system, UnixValues.cString(host), UnixValues.cString(service), hints));
    }

    @Primitive("lwt_unix_getnameinfo_job")
    static long names(Caller caller, long value, long options) {
        SocketAddress address = SocketAddress.of(caller, value);
        int flags = NameResolver.nameFlags(caller.memory(), options);
        return Job.create(caller.memory(), "getnameinfo", system -> NameResolver.names(system, address, flags));
    }
}
