package org.bactrian.libraries.lwt;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.FileLocks;
import org.bactrian.primitives.unix.FileStatus;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.TerminalSettings;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** The jobs on a descriptor that move no data. */
final class DescriptorJobPrimitives {
    private DescriptorJobPrimitives() {}

    /** Its result is the descriptor, and whether to use it through jobs. */
    @Primitive("lwt_unix_open_job")
    static long open(Caller caller, byte[] file, long flagList, @Int int permissions) {
        String name = UnixValues.cString(file);
        int flags = UnixValues.openFlags(caller.memory(), flagList);
        return Job.create(caller, "open", name, system -> {
            int descriptor = system.open(name, flags, permissions);
            return Reply.tuple(Reply.integer(descriptor), mayBlock(system, descriptor));
        });
    }

    @Primitive("lwt_unix_guess_blocking_job")
    static long guessBlocking(Caller caller, @Int int descriptor) {
        return Job.create(caller, "fstat", system -> mayBlock(system, descriptor));
    }

    /** Only pipes and sockets are sure to honour {@code O_NONBLOCK}. */
    private static Reply mayBlock(OperatingSystem system, int descriptor) {
        try {
            int kind = status(system, descriptor).struct().getShort(Abi.Statx.MODE) & Abi.S_IFMT;
            return Reply.bool(kind != Abi.S_IFIFO && kind != Abi.S_IFSOCK);
        } catch (SystemError _) {
            return Reply.bool(true);
        }
    }

    private static FileStatus status(OperatingSystem system, int descriptor) {
        UnixCall.DescriptorAction<Struct> status =
                (posix, real) -> posix.files().status(real);
        return new FileStatus(status.runOn(system, descriptor));
    }

    @Primitive("lwt_unix_close_job")
    static long close(Caller caller, @Int int descriptor) {
        return Job.ofEffect(caller, "close", "", system -> system.descriptors().close(descriptor));
    }

    @Primitive("lwt_unix_fstat_job")
    static long stat(Caller caller, @Int int descriptor) {
        return Job.create(caller, "fstat", system -> status(system, descriptor).reply(false));
    }

    @Primitive("lwt_unix_fstat_64_job")
    static long stat64(Caller caller, @Int int descriptor) {
        return Job.create(caller, "fstat", system -> status(system, descriptor).reply(true));
    }

    @Primitive("lwt_unix_lseek_job")
    static long seek(Caller caller, @Int int descriptor, @Int long offset, @Int int whence) {
        return Job.create(
                caller, "lseek", system -> Reply.integer(system.descriptors().seek(descriptor, offset, whence)));
    }

    @Primitive("lwt_unix_lseek_64_job")
    static long seek64(Caller caller, @Int int descriptor, @Unboxed(BoxedInteger.INT64) long offset, @Int int whence) {
        return Job.create(caller, "lseek", system -> {
            long position = system.descriptors().seek(descriptor, offset, whence);
            return taker -> BoxedInteger.INT64.box(taker.memory(), position);
        });
    }

    @Primitive("lwt_unix_ftruncate_job")
    static long truncate(Caller caller, @Int int descriptor, @Int long length) {
        return Job.onDescriptor(caller, "ftruncate", descriptor, length);
    }

    @Primitive("lwt_unix_ftruncate_64_job")
    static long truncate64(Caller caller, @Int int descriptor, @Unboxed(BoxedInteger.INT64) long length) {
        return truncate(caller, descriptor, length);
    }

    @Primitive("lwt_unix_fsync_job")
    static long sync(Caller caller, @Int int descriptor) {
        return Job.onDescriptor(caller, "fsync", descriptor);
    }

    @Primitive("lwt_unix_fdatasync_job")
    static long syncData(Caller caller, @Int int descriptor) {
        return Job.onDescriptor(caller, "fdatasync", descriptor);
    }

    @Primitive("lwt_unix_fchmod_job")
    static long changeMode(Caller caller, @Int int descriptor, @Int int permissions) {
        return Job.onDescriptor(caller, "fchmod", descriptor, permissions);
    }

    @Primitive("lwt_unix_fchown_job")
    static long changeOwner(Caller caller, @Int int descriptor, @Int int user, @Int int group) {
        return Job.onDescriptor(caller, "fchown", descriptor, user, group);
    }

    @Primitive("lwt_unix_lockf_job")
    static long lock(Caller caller, @Int int descriptor, @Int int command, @Int long length) {
        return Job.withDescriptor(caller, "lockf", descriptor, (posix, real) -> {
            FileLocks.apply(posix, real, command, length);
            return Reply.unit();
        });
    }

    @Primitive("lwt_unix_isatty_job")
    static long isTerminal(Caller caller, @Int int descriptor) {
        return Job.create(
                caller, "isatty", system -> Reply.bool(system.descriptors().isTerminal(descriptor)));
    }

    @Primitive("lwt_unix_tcgetattr_job")
    static long terminalSettings(Caller caller, @Int int descriptor) {
        return Job.withDescriptor(caller, "tcgetattr", descriptor, TerminalSettings::read);
    }

    @Primitive("lwt_unix_tcsetattr_job")
    static long changeTerminalSettings(Caller caller, @Int int descriptor, @Int int when, long value) {
        TerminalSettings settings = TerminalSettings.of(caller.memory(), value);
        return Job.withDescriptor(caller, "tcsetattr", descriptor, (posix, real) -> {
            settings.apply(posix, real, when);
            return Reply.unit();
        });
    }

    @Primitive("lwt_unix_tcsendbreak_job")
    static long sendBreak(Caller caller, @Int int descriptor, @Int int duration) {
        return Job.onDescriptor(caller, "tcsendbreak", descriptor, duration);
    }

    @Primitive("lwt_unix_tcdrain_job")
    static long drain(Caller caller, @Int int descriptor) {
        return Job.onDescriptor(caller, "tcdrain", descriptor);
    }

    @Primitive("lwt_unix_tcflush_job")
    static long discard(Caller caller, @Int int descriptor, @Int int queue) {
        return Job.onDescriptor(caller, "tcflush", descriptor, queue);
    }

    @Primitive("lwt_unix_tcflow_job")
    static long controlFlow(Caller caller, @Int int descriptor, @Int int action) {
        return Job.onDescriptor(caller, "tcflow", descriptor, action);
    }
}
