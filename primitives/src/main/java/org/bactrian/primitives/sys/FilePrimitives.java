package org.bactrian.primitives.sys;

import java.util.List;
import org.bactrian.loader.format.Release;
import org.bactrian.os.FileSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Files and directories by name. */
final class FilePrimitives {
    private FilePrimitives() {}

    @Primitive(value = "caml_sys_open", systemCall = true)
    static @Int int open(Caller caller, byte[] file, long flagList, @Int int permissions) {
        String name = name(file);
        int flags = Abi.O_CLOEXEC
                | SystemValues.flags(
                        caller.memory(),
                        flagList,
                        Abi.O_RDONLY,
                        Abi.O_WRONLY,
                        Abi.O_APPEND | Abi.O_WRONLY,
                        Abi.O_CREAT,
                        Abi.O_TRUNC,
                        Abi.O_EXCL,
                        0,
                        0,
                        Abi.O_NONBLOCK);
        int descriptor = SystemCalls.call(caller, name, () -> caller.os().tryOpen(name, flags, permissions));
        return descriptor >= 0 ? descriptor : (int) caller.raising(missing(name));
    }

    @Primitive(value = "caml_sys_close", systemCall = true)
    static void close(Caller caller, @Int int descriptor) {
        try {
            caller.blocking(() -> {
                caller.os().descriptors().close(descriptor);
                return null;
            });
        } catch (SystemError error) {
            if (caller.release().reportsFailedClose()) {
                throw Raise.sysError(error.text());
            }
        }
    }

    @Primitive(value = "caml_sys_file_exists", systemCall = true)
    static boolean exists(Caller caller, byte[] file) {
        String name = ByteStrings.of(file);
        try {
            return ByteStrings.hasNoNul(name)
                    && caller.blocking(() -> caller.os().files(name).exists(name));
        } catch (SystemError _) {
            return false;
        }
    }

    @Primitive(value = "caml_sys_is_directory", systemCall = true)
    static boolean isDirectory(Caller caller, byte[] file) {
        return kind(caller, name(file)) == FileSystem.Kind.DIRECTORY;
    }

    @Primitive(value = "caml_sys_is_regular_file", since = Release.V5_1, systemCall = true)
    static boolean isRegularFile(Caller caller, byte[] file) {
        return kind(caller, name(file)) == FileSystem.Kind.REGULAR;
    }

    private static FileSystem.Kind kind(Caller caller, String name) {
        return SystemCalls.call(caller, name, () -> caller.os().files(name).kind(name));
    }

    @Primitive(value = "caml_sys_remove", systemCall = true)
    static void remove(Caller caller, byte[] file) {
        String name = name(file);
        SystemCalls.run(caller, name, () -> caller.os().files(name).unlink(name));
    }

    @Primitive(value = "caml_sys_rename", systemCall = true)
    static void rename(Caller caller, byte[] oldFile, byte[] newFile) {
        String from = name(oldFile);
        String to = name(newFile);
        SystemCalls.run(caller, () -> caller.os().rename(from, to));
    }

    @Primitive(value = "caml_sys_mkdir", since = Release.V4_12)
    static void makeDirectory(Caller caller, byte[] file, @Int int permissions) {
        String name = name(file);
        SystemCalls.run(caller, name, () -> caller.os().files(name).makeDirectory(name, permissions));
    }

    @Primitive(value = "caml_sys_rmdir", since = Release.V4_12)
    static void removeDirectory(Caller caller, byte[] file) {
        String name = name(file);
        SystemCalls.run(caller, name, () -> caller.os().files(name).removeDirectory(name));
    }

    @Primitive(value = "caml_sys_read_directory", systemCall = true)
    static long readDirectory(Caller caller, byte[] file) {
        String name = name(file);
        List<String> names =
                SystemCalls.call(caller, name, () -> caller.os().files(name).list(name));
        return SystemValues.stringArray(caller.memory(), names);
    }

    @Primitive("caml_sys_chdir")
    static void changeDirectory(Caller caller, byte[] file) {
        String name = name(file);
        SystemCalls.run(caller, name, () -> caller.os().changeDirectory(name));
    }

    @Primitive(value = "caml_sys_getcwd", leaf = true)
    static byte[] directory(Caller caller, long unit) {
        try {
            return ByteStrings.bytes(caller.os().directory());
        } catch (SystemError error) {
            throw Raise.sysError(error.text());
        }
    }

    private static String name(byte[] file) {
        String name = ByteStrings.of(file);
        if (!ByteStrings.hasNoNul(name)) {
            throw missing(name);
        }
        return name;
    }

    private static Raise missing(String name) {
        return Raise.sysError(name + ": " + Errno.ENOENT.text());
    }
}
