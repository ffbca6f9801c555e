package org.bactrian.libraries.unix;

import java.util.function.ToIntBiFunction;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.io.Channels;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.FileLocks;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Opening, duplicating, positioning and locking descriptors, and making channels of them. */
final class DescriptorPrimitives {
    private DescriptorPrimitives() {}

    @Primitive(
            value = {"unix_open", "caml_unix_open"},
            systemCall = true)
    static @Int int open(Caller caller, byte[] file, long flagList, @Int int permissions) {
        UnixCall call = UnixCall.onFile(caller, "open", file);
        int flags = UnixValues.openFlags(caller.memory(), flagList);
        OperatingSystem system = caller.os();
        return (int) call.result(call.get(() -> {
            // The process's own system knows when Java will do; a guest's uses Java until told otherwise.
            if (!system.ownsProcess() && Abi.IS_SUPPORTED) {
                Posix.of(system);
            }
            return system.tryOpen(call.argument(), flags, permissions);
        }));
    }

    @Primitive(
            value = {"unix_close", "caml_unix_close"},
            systemCall = true)
    static void close(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "close").run(() -> caller.os().descriptors().close(descriptor));
    }

    @Primitive(
            value = {"unix_dup", "caml_unix_dup"},
            systemCall = true)
    static @Int int duplicate(Caller caller, long cloexec, @Int int descriptor) {
        boolean closeOnExec = UnixCall.isSet(caller.memory(), cloexec);
        return new UnixCall(caller, "dup").get(() -> caller.os().descriptors().duplicate(descriptor, closeOnExec));
    }

    @Primitive(
            value = {"unix_dup2", "caml_unix_dup2"},
            systemCall = true)
    static void duplicateTo(Caller caller, long cloexec, @Int int descriptor, @Int int target) {
        boolean closeOnExec = UnixCall.isSet(caller.memory(), cloexec);
        if (descriptor != target || cloexec != Values.NONE) {
            new UnixCall(caller, "dup2")
                    .run(() -> caller.os().descriptors().duplicateTo(descriptor, target, closeOnExec));
        }
    }

    @Primitive(
            value = {"unix_pipe", "caml_unix_pipe"},
            systemCall = true)
    static long pipe(Caller caller, long cloexec, long unit) {
        return pair(new UnixCall(caller, "pipe"), cloexec, (posix, ends) -> posix.call("pipe2", ends, Abi.O_CLOEXEC));
    }

    /** Makes two descriptors and returns them as a pair. */
    static long pair(UnixCall call, long cloexec, ToIntBiFunction<Posix, int[]> make) {
        boolean closeOnExec = UnixCall.isSet(call.caller().memory(), cloexec);
        long[] pair = call.withPosix(posix -> {
            int[] ends = new int[2];
            var _ = make.applyAsInt(posix, ends);
            return new long[] {posix.adopt(ends[0], closeOnExec), posix.adopt(ends[1], closeOnExec)};
        });
        return SystemValues.intArray(call.caller().memory(), pair);
    }

    @Primitive(
            value = {"unix_set_close_on_exec", "caml_unix_set_close_on_exec"},
            systemCall = true)
    static void setCloseOnExec(Caller caller, @Int int descriptor) {
        changeCloseOnExec(caller, descriptor, true);
    }

    @Primitive(
            value = {"unix_clear_close_on_exec", "caml_unix_clear_close_on_exec"},
            systemCall = true)
    static void clearCloseOnExec(Caller caller, @Int int descriptor) {
        changeCloseOnExec(caller, descriptor, false);
    }

    /** OCaml gives the same function name either way. */
    private static void changeCloseOnExec(Caller caller, int descriptor, boolean closeOnExec) {
        new UnixCall(caller, "set_close_on_exec")
                .run(() -> caller.os().descriptors().setCloseOnExec(descriptor, closeOnExec));
    }

    @Primitive(
            value = {"unix_set_nonblock", "caml_unix_set_nonblock"},
            systemCall = true)
    static void setNonblocking(Caller caller, @Int int descriptor) {
        changeBlocking(new UnixCall(caller, "set_nonblock"), descriptor, Abi.O_NONBLOCK);
    }

    @Primitive(
            value = {"unix_clear_nonblock", "caml_unix_clear_nonblock"},
            systemCall = true)
    static void clearNonblocking(Caller caller, @Int int descriptor) {
        changeBlocking(new UnixCall(caller, "clear_nonblock"), descriptor, 0);
    }

    private static void changeBlocking(UnixCall call, int descriptor, int flag) {
        call.withDescriptor(descriptor, (posix, real) -> {
            int flags = posix.call("fcntl", real, Abi.F_GETFL);
            return posix.call("fcntl", real, Abi.F_SETFL, (flags & ~Abi.O_NONBLOCK) | flag);
        });
    }

    @Primitive(
            value = {"unix_lseek", "caml_unix_lseek"},
            systemCall = true)
    static @Int long seek(Caller caller, @Int int descriptor, @Int long offset, @Int int whence) {
        long position = seek64(caller, descriptor, offset, whence);
        if (Values.toInt(Values.ofInt(position)) != position) {
            throw new UnixCall(caller, "lseek").failure(Errno.EOVERFLOW.error());
        }
        return position;
    }

    @Primitive(
            value = {"unix_lseek_64", "caml_unix_lseek_64"},
            systemCall = true)
    static @Unboxed(BoxedInteger.INT64) long seek64(
            Caller caller, @Int int descriptor, @Unboxed(BoxedInteger.INT64) long offset, @Int int whence) {
        return new UnixCall(caller, "lseek").get(() -> caller.os().descriptors().seek(descriptor, offset, whence));
    }

    @Primitive(
            value = {"unix_ftruncate", "caml_unix_ftruncate"},
            systemCall = true)
    static void truncate(Caller caller, @Int int descriptor, @Int long length) {
        new UnixCall(caller, "ftruncate").invokeOnDescriptor(descriptor, length);
    }

    @Primitive({"unix_ftruncate_64", "caml_unix_ftruncate_64"})
    static void truncate64(Caller caller, @Int int descriptor, @Unboxed(BoxedInteger.INT64) long length) {
        truncate(caller, descriptor, length);
    }

    @Primitive({"unix_fsync", "caml_unix_fsync"})
    static void sync(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "fsync").invokeOnDescriptor(descriptor);
    }

    @Primitive({"unix_fchmod", "caml_unix_fchmod"})
    static void changeMode(Caller caller, @Int int descriptor, @Int int permissions) {
        new UnixCall(caller, "fchmod").invokeOnDescriptor(descriptor, permissions);
    }

    @Primitive({"unix_fchown", "caml_unix_fchown"})
    static void changeOwner(Caller caller, @Int int descriptor, @Int int user, @Int int group) {
        new UnixCall(caller, "fchown").invokeOnDescriptor(descriptor, user, group);
    }

    @Primitive(
            value = {"unix_isatty", "caml_unix_isatty"},
            leaf = true)
    static boolean isTerminal(Caller caller, @Int int descriptor) {
        return caller.os().descriptors().isTerminal(descriptor);
    }

    @Primitive(
            value = {"unix_lockf", "caml_unix_lockf"},
            systemCall = true)
    static void lock(Caller caller, @Int int descriptor, @Int int command, @Int long length) {
        new UnixCall(caller, "lockf")
                .withDescriptor(descriptor, (posix, real) -> FileLocks.apply(posix, real, command, length));
    }

    @Primitive({"unix_inchannel_of_filedescr", "caml_unix_inchannel_of_filedescr"})
    static long inputChannel(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "in_channel_of_descr").run(() -> checkIsByteStream(caller.os(), descriptor));
        return Channels.open(caller, descriptor, false);
    }

    @Primitive({"unix_outchannel_of_filedescr", "caml_unix_outchannel_of_filedescr"})
    static long outputChannel(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "out_channel_of_descr").run(() -> checkIsByteStream(caller.os(), descriptor));
        return Channels.open(caller, descriptor, true);
    }

    /** A buffer would blur the bounds of datagrams and of a device's blocks. */
    private static void checkIsByteStream(OperatingSystem system, int descriptor) {
        try (Descriptors.Lease lease = system.descriptors().lease(descriptor)) {
            if (lease.file().isStream()) {
                return;
            }
            int real = lease.file().nativeDescriptor();
            int kind = Posix.of(system).files().status(real).getShort(Abi.Statx.MODE) & Abi.S_IFMT;
            boolean stream = kind == Abi.S_IFSOCK
                    ? SocketOptionPrimitives.type(Posix.of(system), real) == NetworkAbi.SOCK_STREAM
                    : kind == Abi.S_IFREG || kind == Abi.S_IFCHR || kind == Abi.S_IFIFO;
            if (!stream) {
                throw Errno.EINVAL.error();
            }
        }
    }
}
