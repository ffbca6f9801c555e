package org.bactrian.libraries.unix;

import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Strings;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Files, links and directories by name. */
final class PathPrimitives {
    private PathPrimitives() {}

    @Primitive(
            value = {"unix_unlink", "caml_unix_unlink"},
            systemCall = true)
    static void unlink(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "unlink", file);
        call.run(() -> caller.os().files(call.argument()).unlink(call.argument()));
    }

    @Primitive(
            value = {"unix_rename", "caml_unix_rename"},
            systemCall = true)
    static void rename(Caller caller, byte[] oldFile, byte[] newFile) {
        UnixCall call = UnixCall.onFile(caller, "rename", oldFile);
        String to = UnixCall.onFile(caller, "rename", newFile).argument();
        call.run(() -> caller.os().rename(call.argument(), to));
    }

    @Primitive({"unix_link", "caml_unix_link"})
    static void link(Caller caller, long follow, byte[] oldFile, byte[] newFile) {
        String from = UnixCall.onFile(caller, "link", oldFile).argument();
        UnixCall call = UnixCall.onFile(caller, "link", newFile);
        int flags = UnixCall.isSet(caller.memory(), follow) ? Abi.AT_SYMLINK_FOLLOW : 0;
        call.withPosix(posix -> posix.call(
                "linkat",
                Abi.AT_FDCWD,
                posix.files().path(from),
                Abi.AT_FDCWD,
                posix.files().path(call.argument()),
                flags));
    }

    @Primitive({"unix_symlink", "caml_unix_symlink"})
    static void symbolicLink(Caller caller, long toDirectory, byte[] targetFile, byte[] file) {
        String target = UnixCall.onFile(caller, "symlink", targetFile).argument();
        UnixCall call = UnixCall.onFile(caller, "symlink", file);
        call.withPosix(posix -> posix.call("symlink", target, posix.files().path(call.argument())));
    }

    @Primitive({"unix_has_symlink", "caml_unix_has_symlink"})
    static boolean hasSymbolicLinks(long unit) {
        return Abi.IS_SUPPORTED;
    }

    @Primitive(
            value = {"unix_readlink", "caml_unix_readlink"},
            systemCall = true)
    static long readLink(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "readlink", file);
        byte[] target = new byte[Abi.PATH_MAX];
        int length = call.withPosix(
                posix -> posix.tryCall("readlink", posix.files().linkPath(call.argument()), target, target.length - 1));
        return length < 0 ? call.result(length) : Strings.of(caller.memory(), Arrays.copyOf(target, length));
    }

    @Primitive({"unix_realpath", "caml_unix_realpath"})
    static byte[] realPath(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "realpath", file);
        Struct name = new Struct(Abi.PATH_MAX);
        call.withPosix(posix -> posix.callPointer("realpath", posix.files().path(call.argument()), name));
        return ByteStrings.bytes(name.getString(0));
    }

    @Primitive({"unix_truncate", "caml_unix_truncate"})
    static void truncate(Caller caller, byte[] file, @Int long length) {
        UnixCall.onFile(caller, "truncate", file).finishOnFile(length);
    }

    @Primitive({"unix_truncate_64", "caml_unix_truncate_64"})
    static void truncate64(Caller caller, byte[] file, @Unboxed(BoxedInteger.INT64) long length) {
        truncate(caller, file, length);
    }

    @Primitive(
            value = {"unix_chmod", "caml_unix_chmod"},
            systemCall = true)
    static void changeMode(Caller caller, byte[] file, @Int int permissions) {
        UnixCall.onFile(caller, "chmod", file).finishOnFile(permissions);
    }

    @Primitive({"unix_chown", "caml_unix_chown"})
    static void changeOwner(Caller caller, byte[] file, @Int int user, @Int int group) {
        UnixCall.onFile(caller, "chown", file).finishOnFile(user, group);
    }

    @Primitive(
            value = {"unix_access", "caml_unix_access"},
            systemCall = true)
    static void access(Caller caller, byte[] file, long permissions) {
        int mode = UnixValues.accessMode(caller.memory(), permissions);
        UnixCall.onFile(caller, "access", file).finishOnFile(mode);
    }

    @Primitive(
            value = {"unix_utimes", "caml_unix_utimes"},
            systemCall = true)
    static void setTimes(Caller caller, byte[] file, double accessed, double modified) {
        UnixCall.onFile(caller, "utimes", file).finishOnFile(UnixValues.fileTimes(accessed, modified));
    }

    @Primitive({"unix_mkfifo", "caml_unix_mkfifo"})
    static void makePipe(Caller caller, byte[] file, @Int int permissions) {
        UnixCall.onFile(caller, "mkfifo", file).finishOnFile(permissions);
    }

    @Primitive(
            value = {"unix_mkdir", "caml_unix_mkdir"},
            systemCall = true)
    static void makeDirectory(Caller caller, byte[] file, @Int int permissions) {
        UnixCall call = UnixCall.onFile(caller, "mkdir", file);
        call.run(() -> caller.os().files(call.argument()).makeDirectory(call.argument(), permissions));
    }

    @Primitive(
            value = {"unix_rmdir", "caml_unix_rmdir"},
            systemCall = true)
    static void removeDirectory(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "rmdir", file);
        call.run(() -> caller.os().files(call.argument()).removeDirectory(call.argument()));
    }

    @Primitive({"unix_chdir", "caml_unix_chdir"})
    static void changeDirectory(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "chdir", file);
        call.run(() -> caller.os().changeDirectory(call.argument()));
    }

    @Primitive(
            value = {"unix_getcwd", "caml_unix_getcwd"},
            leaf = true)
    static byte[] directory(Caller caller, long unit) {
        return ByteStrings.bytes(new UnixCall(caller, "getcwd").getAtOnce(caller.os()::directory));
    }

    @Primitive({"unix_chroot", "caml_unix_chroot"})
    static void changeRoot(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "chroot", file);
        call.run(caller.os()::prepareForConfinement);
        call.invokeAsOwner(call.argument());
    }

    @Primitive({"unix_umask", "caml_unix_umask"})
    static @Int int setMask(Caller caller, @Int int mask) {
        return new UnixCall(caller, "umask").invokeAsOwner(mask);
    }
}
