package org.bactrian.libraries.lwt;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.FileStatus;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixValues;

/** The jobs on a file by its name. Unlike {@code Unix}, Lwt lets a name end at its first NUL. */
final class PathJobPrimitives {
    private PathJobPrimitives() {}

    @Primitive("lwt_unix_stat_job")
    static long stat(Caller caller, byte[] file) {
        return status(caller, file, true, false);
    }

    @Primitive("lwt_unix_stat_64_job")
    static long stat64(Caller caller, byte[] file) {
        return status(caller, file, true, true);
    }

    @Primitive("lwt_unix_lstat_job")
    static long linkStat(Caller caller, byte[] file) {
        return status(caller, file, false, false);
    }

    @Primitive("lwt_unix_lstat_64_job")
    static long linkStat64(Caller caller, byte[] file) {
        return status(caller, file, false, true);
    }

    private static long status(Caller caller, byte[] file, boolean followLinks, boolean large) {
        String name = UnixValues.cString(file);
        return Job.create(
                caller,
                followLinks ? "stat" : "lstat",
                name,
                system -> new FileStatus(Posix.of(system).files().status(name, followLinks)).reply(large));
    }

    @Primitive("lwt_unix_access_job")
    static long access(Caller caller, byte[] file, long permissions) {
        return Job.onFile(caller, "access", file, UnixValues.accessMode(caller.memory(), permissions));
    }

    @Primitive("lwt_unix_chmod_job")
    static long changeMode(Caller caller, byte[] file, @Int int permissions) {
        return Job.onFile(caller, "chmod", file, permissions);
    }

    @Primitive("lwt_unix_chown_job")
    static long changeOwner(Caller caller, byte[] file, @Int int user, @Int int group) {
        return Job.onFile(caller, "chown", file, user, group);
    }

    @Primitive("lwt_unix_utimes_job")
    static long setTimes(Caller caller, byte[] file, double accessed, double modified) {
        return Job.onFile(caller, "utimes", file, UnixValues.fileTimes(accessed, modified));
    }

    @Primitive("lwt_unix_truncate_job")
    static long truncate(Caller caller, byte[] file, @Int long length) {
        return Job.onFile(caller, "truncate", file, length);
    }

    @Primitive("lwt_unix_truncate_64_job")
    static long truncate64(Caller caller, byte[] file, @Unboxed(BoxedInteger.INT64) long length) {
        return truncate(caller, file, length);
    }

    @Primitive("lwt_unix_mkfifo_job")
    static long makePipe(Caller caller, byte[] file, @Int int permissions) {
        return Job.onFile(caller, "mkfifo", file, permissions);
    }

    @Primitive("lwt_unix_mkdir_job")
    static long makeDirectory(Caller caller, byte[] file, @Int int permissions) {
        return Job.onFile(caller, "mkdir", file, permissions);
    }

    @Primitive("lwt_unix_rmdir_job")
    static long removeDirectory(Caller caller, byte[] file) {
        return Job.onFile(caller, "rmdir", file);
    }

    @Primitive("lwt_unix_unlink_job")
    static long unlink(Caller caller, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(caller, "unlink", name, system -> system.files(name).unlink(name));
    }

    @Primitive("lwt_unix_rename_job")
    static long rename(Caller caller, byte[] oldFile, byte[] newFile) {
        String from = UnixValues.cString(oldFile);
        String to = UnixValues.cString(newFile);
        return Job.ofEffect(caller, "rename", from, system -> system.rename(from, to), newFile);
    }

    @Primitive("lwt_unix_link_job")
    static long link(Caller caller, byte[] oldFile, byte[] newFile) {
        String from = UnixValues.cString(oldFile);
        String to = UnixValues.cString(newFile);
        return Job.ofEffect(
                caller,
                "link",
                from,
                system -> {
                    Posix posix = Posix.of(system);
                    posix.call("link", posix.files().path(from), posix.files().path(to));
                },
                newFile);
    }

    @Primitive("lwt_unix_symlink_job")
    static long symbolicLink(Caller caller, byte[] targetFile, byte[] file) {
        String target = UnixValues.cString(targetFile);
        String name = UnixValues.cString(file);
        return Job.ofEffect(
                caller,
                "symlink",
                target,
                system -> {
                    Posix posix = Posix.of(system);
                    posix.call("symlink", target, posix.files().path(name));
                },
                file);
    }

    @Primitive("lwt_unix_readlink_job")
    static long readLink(Caller caller, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.create(caller, "readlink", name, system -> {
            Posix posix = Posix.of(system);
            Struct target = new Struct(Abi.PATH_MAX);
            posix.call("readlink", posix.files().path(name), target, target.size());
            return Reply.string(target.getString(0));
        });
    }

    @Primitive("lwt_unix_chdir_job")
    static long changeDirectory(Caller caller, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(caller, "chdir", name, system -> system.changeDirectory(name));
    }

    @Primitive("lwt_unix_getcwd_job")
    static long directory(Caller caller, long unit) {
        return Job.create(caller, "getcwd", system -> Reply.string(system.directory()));
    }

    @Primitive("lwt_unix_chroot_job")
    static long changeRoot(Caller caller, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(caller, "chroot", name, system -> {
            if (!system.ownsProcess()) {
                throw Errno.EPERM.error();
            }
            Posix.of(system).call("chroot", name);
        });
    }
}
