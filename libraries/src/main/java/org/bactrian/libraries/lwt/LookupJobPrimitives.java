package org.bactrian.libraries.lwt;

import java.util.Arrays;
import java.util.Objects;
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
    static long userByName(Caller caller, byte[] name) {
        return Job.create(caller, "getpwnam", system -> Database.userByName(system, UnixValues.cString(name)), name);
    }

    @Primitive("lwt_unix_getpwuid_job")
    static long userByNumber(Caller caller, @Int int user) {
        return Job.create(caller, "getpwuid", system -> Database.userByNumber(system, user));
    }

    @Primitive("lwt_unix_getgrnam_job")
    static long groupByName(Caller caller, byte[] name) {
        return Job.create(caller, "getgrnam", system -> Database.groupByName(system, UnixValues.cString(name)), name);
    }

    @Primitive("lwt_unix_getgrgid_job")
    static long groupByNumber(Caller caller, @Int int group) {
        return Job.create(caller, "getgrgid", system -> Database.groupByNumber(system, group));
    }

    @Primitive("lwt_unix_getlogin_job")
    static long login(Caller caller, long unit) {
        return Job.create(caller, "getlogin", system -> {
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
    static long hostName(Caller caller, long unit) {
        return Job.create(caller, "gethostname", system -> Reply.string(NameResolver.hostName(system)));
    }

    @Primitive("lwt_unix_gethostbyname_job")
    static long hostByName(Caller caller, byte[] name) {
        return Job.create(
                caller, "gethostbyname", system -> Database.hostByName(system, UnixValues.cString(name)), name);
    }

    /** Lwt takes every address for one of IPv4. */
    @Primitive("lwt_unix_gethostbyaddr_job")
    static long hostByAddress(Caller caller, byte[] address) {
        return Job.create(
                caller,
                "gethostbyaddr",
                system -> Database.hostByAddress(system, Arrays.copyOf(address, Integer.BYTES)),
                address);
    }

    @Primitive("lwt_unix_getprotobyname_job")
    static long protocolByName(Caller caller, byte[] name) {
        return Job.create(
                caller, "getprotobyname", system -> Database.protocolByName(system, UnixValues.cString(name)), name);
    }

    @Primitive("lwt_unix_getprotobynumber_job")
    static long protocolByNumber(Caller caller, @Int int number) {
        return Job.create(caller, "getprotobynumber", system -> Database.protocolByNumber(system, number));
    }

    @Primitive("lwt_unix_getservbyname_job")
    static long serviceByName(Caller caller, byte[] name, byte[] protocol) {
        return Job.create(
                caller,
                "getservbyname",
                system -> Database.serviceByName(system, UnixValues.cString(name), UnixValues.cString(protocol)),
                name,
                protocol);
    }

    @Primitive("lwt_unix_getservbyport_job")
    static long serviceByPort(Caller caller, @Int int port, byte[] protocol) {
        return Job.create(
                caller,
                "getservbyport",
                system -> Database.serviceByPort(system, port, UnixValues.cString(protocol)),
                protocol);
    }

    @Primitive("lwt_unix_getaddrinfo_job")
    static long addresses(Caller caller, byte[] host, byte[] service, long options) {
        Struct hints = NameResolver.hints(caller.memory(), options);
        return Job.create(
                caller,
                "getaddrinfo",
                system -> NameResolver.addresses(system, UnixValues.cString(host), UnixValues.cString(service), hints),
                host,
                service);
    }

    @Primitive("lwt_unix_getnameinfo_job")
    static long names(Caller caller, long value, long options) {
        SocketAddress address = SocketAddress.of(caller, value);
        int flags = NameResolver.nameFlags(caller.memory(), options);
        return Job.create(caller, "getnameinfo", system -> NameResolver.names(system, address, flags));
    }
}
