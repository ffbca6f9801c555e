package org.bactrian.libraries.lwt;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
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
    static long stat(Memory memory, byte[] file) {
        return status(memory, file, true, false);
    }

    @Primitive("lwt_unix_stat_64_job")
    static long stat64(Memory memory, byte[] file) {
        return status(memory, file, true, true);
    }

    @Primitive("lwt_unix_lstat_job")
    static long linkStat(Memory memory, byte[] file) {
        return status(memory, file, false, false);
    }

    @Primitive("lwt_unix_lstat_64_job")
    static long linkStat64(Memory memory, byte[] file) {
        return status(memory, file, false, true);
    }

    private static long status(Memory memory, byte[] file, boolean followLinks, boolean large) {
        String name = UnixValues.cString(file);
        return Job.create(
                memory,
                followLinks ? "stat" : "lstat",
                name,
                system -> new FileStatus(Posix.of(system).files().status(name, followLinks)).reply(large));
    }

    @Primitive("lwt_unix_access_job")
    static long access(Memory memory, byte[] file, long permissions) {
        return Job.onFile(memory, "access", file, UnixValues.accessMode(memory, permissions));
    }

    @Primitive("lwt_unix_chmod_job")
    static long changeMode(Memory memory, byte[] file, @Int int permissions) {
        return Job.onFile(memory, "chmod", file, permissions);
    }

    @Primitive("lwt_unix_chown_job")
    static long changeOwner(Memory memory, byte[] file, @Int int user, @Int int group) {
        return Job.onFile(memory, "chown", file, user, group);
    }

    @Primitive("lwt_unix_utimes_job")
    static long setTimes(Memory memory, byte[] file, double accessed, double modified) {
        return Job.onFile(memory, "utimes", file, UnixValues.fileTimes(accessed, modified));
    }

    @Primitive("lwt_unix_truncate_job")
    static long truncate(Memory memory, byte[] file, @Int long length) {
        return Job.onFile(memory, "truncate", file, length);
    }

    @Primitive("lwt_unix_truncate_64_job")
    static long truncate64(Memory memory, byte[] file, @Unboxed(BoxedInteger.INT64) long length) {
        return truncate(memory, file, length);
    }

    @Primitive("lwt_unix_mkfifo_job")
    static long makePipe(Memory memory, byte[] file, @Int int permissions) {
        return Job.onFile(memory, "mkfifo", file, permissions);
    }

    @Primitive("lwt_unix_mkdir_job")
    static long makeDirectory(Memory memory, byte[] file, @Int int permissions) {
        return Job.onFile(memory, "mkdir", file, permissions);
    }

    @Primitive("lwt_unix_rmdir_job")
    static long removeDirectory(Memory memory, byte[] file) {
        return Job.onFile(memory, "rmdir", file);
    }

    @Primitive("lwt_unix_unlink_job")
    static long unlink(Memory memory, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(memory, "unlink", name, system -> system.files(name).unlink(name));
    }

    @Primitive("lwt_unix_rename_job")
    static long rename(Memory memory, byte[] oldFile, byte[] newFile) {
        String from = UnixValues.cString(oldFile);
        String to = UnixValues.cString(newFile);
        return Job.ofEffect(memory, "rename", from, system -> system.rename(from, to));
    }

    @Primitive("lwt_unix_link_job")
    static long link(Memory memory, byte[] oldFile, byte[] newFile) {
        String from = UnixValues.cString(oldFile);
        String to = UnixValues.cString(newFile);
        return Job.ofEffect(memory, "link", from, system -> {
            Posix posix = Posix.of(system);
            posix.call("link", posix.files().path(from), posix.files().path(to));
        });
    }

    @Primitive("lwt_unix_symlink_job")
    static long symbolicLink(Memory memory, byte[] targetFile, byte[] file) {
        String target = UnixValues.cString(targetFile);
        String name = UnixValues.cString(file);
        return Job.ofEffect(memory, "symlink", target, system -> {
            Posix posix = Posix.of(system);
            posix.call("symlink", target, posix.files().path(name));
        });
    }

    @Primitive("lwt_unix_readlink_job")
    static long readLink(Memory memory, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.create(memory, "readlink", name, system -> {
            Posix posix = Posix.of(system);
            Struct target = new Struct(Abi.PATH_MAX);
            posix.call("readlink", posix.files().path(name), target, target.size());
            return Reply.string(target.getString(0));
        });
    }

    @Primitive("lwt_unix_chdir_job")
    static long changeDirectory(Memory memory, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(memory, "chdir", name, system -> system.changeDirectory(name));
    }

    @Primitive("lwt_unix_getcwd_job")
    static long directory(Memory memory, long unit) {
        return Job.create(memory, "getcwd", system -> Reply.string(system.directory()));
    }

    @Primitive("lwt_unix_chroot_job")
    static long changeRoot(Memory memory, byte[] file) {
        String name = UnixValues.cString(file);
        return Job.ofEffect(memory, "chroot", name, system -> {
            if (!system.ownsProcess()) {
                throw Errno.EPERM.error();
            }
            Posix.of(system).call("chroot", name);
        });
    }
}
