package org.bactrian.primitives.sys;

import java.util.List;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.os.Abi;
import org.bactrian.primitives.os.ByteStrings;
import org.bactrian.primitives.os.Errno;
import org.bactrian.primitives.os.FileSystem;
import org.bactrian.primitives.os.SystemError;

/** Files and directories by name. */
final class FilePrimitives {
    private FilePrimitives() {}

    @Primitive("caml_sys_open")
    static @Int int open(Machine machine, byte[] file, long flagList, @Int int permissions) {
        String name = name(file);
        int flags = Abi.O_CLOEXEC
                | SystemValues.flags(
                        machine.memory(),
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
        return SystemCalls.call(machine, name, () -> machine.os().open(name, flags, permissions));
    }

    @Primitive("caml_sys_close")
    static void close(Machine machine, @Int int descriptor) {
        try {
            machine.blocking(() -> {
                machine.os().descriptors().close(descriptor);
                return null;
            });
        } catch (SystemError _) {
            // The primitive reports no error.
        }
    }

    @Primitive("caml_sys_file_exists")
    static boolean exists(Machine machine, byte[] file) {
        String name = ByteStrings.of(file);
        try {
            return ByteStrings.hasNoNul(name)
                    && machine.blocking(() -> machine.os().files(name).exists(name));
        } catch (SystemError _) {
            return false;
        }
    }

    @Primitive("caml_sys_is_directory")
    static boolean isDirectory(Machine machine, byte[] file) {
        return kind(machine, name(file)) == FileSystem.Kind.DIRECTORY;
    }

    @Primitive(value = "caml_sys_is_regular_file", since = Release.V5_1)
    static boolean isRegularFile(Machine machine, byte[] file) {
        return kind(machine, name(file)) == FileSystem.Kind.REGULAR;
    }

    private static FileSystem.Kind kind(Machine machine, String name) {
        return SystemCalls.call(machine, name, () -> machine.os().files(name).kind(name));
    }

    @Primitive("caml_sys_remove")
    static void remove(Machine machine, byte[] file) {
        String name = name(file);
        SystemCalls.run(machine, name, () -> machine.os().files(name).unlink(name));
    }

    @Primitive("caml_sys_rename")
    static void rename(Machine machine, byte[] oldFile, byte[] newFile) {
        String from = name(oldFile);
        String to = name(newFile);
        SystemCalls.run(machine, () -> machine.os().rename(from, to));
    }

    @Primitive(value = "caml_sys_mkdir", since = Release.V4_12)
    static void makeDirectory(Machine machine, byte[] file, @Int int permissions) {
        String name = name(file);
        SystemCalls.run(machine, name, () -> machine.os().files(name).makeDirectory(name, permissions));
    }

    @Primitive(value = "caml_sys_rmdir", since = Release.V4_12)
    static void removeDirectory(Machine machine, byte[] file) {
        String name = name(file);
        SystemCalls.run(machine, name, () -> machine.os().files(name).removeDirectory(name));
    }

    @Primitive("caml_sys_read_directory")
    static long readDirectory(Machine machine, byte[] file) {
        String name = name(file);
        List<String> names =
                SystemCalls.call(machine, name, () -> machine.os().files(name).list(name));
        return SystemValues.stringArray(machine.memory(), names);
    }

    @Primitive("caml_sys_chdir")
    static void changeDirectory(Machine machine, byte[] file) {
        String name = name(file);
        SystemCalls.run(machine, name, () -> machine.os().changeDirectory(name));
    }

    @Primitive("caml_sys_getcwd")
    static byte[] directory(Machine machine, long unit) {
        return ByteStrings.bytes(SystemCalls.call(machine, machine.os()::directory));
    }

    private static String name(byte[] file) {
        String name = ByteStrings.of(file);
        if (!ByteStrings.hasNoNul(name)) {
            throw Raise.sysError(name + ": " + Errno.ENOENT.text());
        }
        return name;
    }
}
