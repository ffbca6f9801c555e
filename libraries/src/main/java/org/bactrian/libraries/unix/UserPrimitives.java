package org.bactrian.libraries.unix;

import java.util.Arrays;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.Database;
import org.bactrian.primitives.unix.UnixCall;

/** Users and groups. */
final class UserPrimitives {
    private UserPrimitives() {}

    @Primitive(
            value = {"unix_getuid", "caml_unix_getuid"},
            leaf = true)
    static @Int long user(Caller caller, long unit) {
        return identifier(caller, "getuid");
    }

    @Primitive(
            value = {"unix_geteuid", "caml_unix_geteuid"},
            leaf = true)
    static @Int long effectiveUser(Caller caller, long unit) {
        return identifier(caller, "geteuid");
    }

    @Primitive(
            value = {"unix_getgid", "caml_unix_getgid"},
            leaf = true)
    static @Int long group(Caller caller, long unit) {
        return identifier(caller, "getgid");
    }

    @Primitive(
            value = {"unix_getegid", "caml_unix_getegid"},
            leaf = true)
    static @Int long effectiveGroup(Caller caller, long unit) {
        return identifier(caller, "getegid");
    }

    private static long identifier(Caller caller, String function) {
        return Integer.toUnsignedLong(new UnixCall(caller, function)
                .getAtOnce(() -> Posix.of(caller.os()).call(function)));
    }

    @Primitive({"unix_setuid", "caml_unix_setuid"})
    static void setUser(Caller caller, @Int int user) {
        UnixCall call = new UnixCall(caller, "setuid");
        call.run(caller.os()::prepareForConfinement);
        call.invokeAsOwner(user);
    }

    @Primitive({"unix_setgid", "caml_unix_setgid"})
    static void setGroup(Caller caller, @Int int group) {
        new UnixCall(caller, "setgid").invokeAsOwner(group);
    }

    @Primitive({"unix_getgroups", "caml_unix_getgroups"})
    static long groups(Caller caller, long unit) {
        UnixCall call = new UnixCall(caller, "getgroups");
        int[] groups = new int[call.invoke(0, 0)];
        int count = call.invoke(groups.length, groups);
        return SystemValues.intArray(
                caller.memory(),
                Arrays.stream(groups)
                        .limit(count)
                        .mapToLong(Integer::toUnsignedLong)
                        .toArray());
    }

    @Primitive({"unix_setgroups", "caml_unix_setgroups"})
    static void setGroups(Caller caller, long array) {
        int[] groups = new int[caller.memory().wosize(array)];
        Arrays.setAll(groups, i -> SystemValues.intField(caller.memory(), array, i));
        new UnixCall(caller, "setgroups").invokeAsOwner(groups.length, groups);
    }

    @Primitive({"unix_initgroups", "caml_unix_initgroups"})
    static void initializeGroups(Caller caller, byte[] name, @Int int group) {
        String user = ByteStrings.of(name);
        if (!ByteStrings.hasNoNul(user)) {
            throw new UnixCall(caller, "initgroups", user).failure(Errno.EINVAL.error());
        }
        new UnixCall(caller, "initgroups").invokeAsOwner(user, group);
    }

    @Primitive({"unix_getlogin", "caml_unix_getlogin"})
    static byte[] login(Caller caller, long unit) {
        UnixCall call = new UnixCall(caller, "getlogin");
        Struct name = new Struct(Abi.PATH_MAX);
        int error = call.withPosix(posix -> (int) posix.invoke("getlogin_r", name, name.size()));
        if (error != 0) {
            Errno named = caller.release().passesOnLibraryErrors() ? Errno.withNumber(error) : null;
            throw call.failure((named != null ? named : Errno.ENOENT).error());
        }
        return ByteStrings.bytes(name.getString(0));
    }

    @Primitive({"unix_getpwnam", "caml_unix_getpwnam"})
    static long userByName(Caller caller, byte[] name) {
        return new UnixCall(caller, "getpwnam").ask(system -> Database.userByName(system, ByteStrings.of(name)));
    }

    @Primitive({"unix_getpwuid", "caml_unix_getpwuid"})
    static long userByNumber(Caller caller, @Int int user) {
        return new UnixCall(caller, "getpwuid").ask(system -> Database.userByNumber(system, user));
    }

    @Primitive({"unix_getgrnam", "caml_unix_getgrnam"})
    static long groupByName(Caller caller, byte[] name) {
        return new UnixCall(caller, "getgrnam").ask(system -> Database.groupByName(system, ByteStrings.of(name)));
    }

    @Primitive({"unix_getgrgid", "caml_unix_getgrgid"})
    static long groupByNumber(Caller caller, @Int int group) {
        return new UnixCall(caller, "getgrgid").ask(system -> Database.groupByNumber(system, group));
    }
}
