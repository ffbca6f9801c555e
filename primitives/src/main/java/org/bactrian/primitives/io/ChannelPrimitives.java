package org.bactrian.primitives.io;

import java.util.function.ToLongFunction;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.Values;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Boxed;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.os.Abi;
import org.bactrian.primitives.os.Descriptors;
import org.bactrian.primitives.os.Errno;
import org.bactrian.primitives.os.OperatingSystem;
import org.bactrian.primitives.os.Struct;
import org.bactrian.primitives.os.SystemError;

/** What input and output channels share: opening, closing, positions and settings. */
final class ChannelPrimitives {
    private ChannelPrimitives() {}

    @Primitive("caml_ml_open_descriptor_in")
    static long openInput(Machine machine, @Int int descriptor) {
        return Channels.open(machine, descriptor, false);
    }

    @Primitive("caml_ml_open_descriptor_out")
    static long openOutput(Machine machine, @Int int descriptor) {
        return Channels.open(machine, descriptor, true);
    }

    /** The flags mean something on Windows only. */
    @Primitive(value = "caml_ml_open_descriptor_in_with_flags", since = Release.V5_1)
    static long openInputWithFlags(Machine machine, @Int int descriptor, long flags) {
        return openInput(machine, descriptor);
    }

    @Primitive(value = "caml_ml_open_descriptor_out_with_flags", since = Release.V5_1)
    static long openOutputWithFlags(Machine machine, @Int int descriptor, long flags) {
        return openOutput(machine, descriptor);
    }

    @Primitive("caml_ml_close_channel")
    static void close(Machine machine, long block) {
        Channel channel = Channel.from(machine.memory(), block);
        channel.lock(machine);
        try {
            Channels.of(machine).forget(channel);
            channel.close(machine);
        } finally {
            channel.unlock();
        }
    }

    @Primitive("caml_ml_out_channels_list")
    static long outputChannels(Machine machine, long unit) {
        return Channels.of(machine)
                .outputList(machine.memory(), machine.release().flushesNewestChannelFirst());
    }

    @Primitive("caml_channel_descriptor")
    static @Int int descriptor(Memory memory, long block) {
        int descriptor = Channel.from(memory, block).descriptor;
        if (descriptor == Channel.CLOSED) {
            throw Raise.sysError(Errno.EBADF.text());
        }
        return descriptor;
    }

    @Primitive("caml_ml_set_channel_name")
    static void setName(Memory memory, long block, long name) {
        Channel.from(memory, block).name = Strings.toLatin1(memory, name);
    }

    /** Text mode is binary mode, as on every Unix. */
    @Primitive("caml_ml_set_binary_mode")
    static void setBinaryMode(long block, boolean binary) {}

    @Primitive(value = "caml_ml_is_binary_mode", since = Release.V5_2)
    static boolean isBinaryMode(long block) {
        return true;
    }

    @Primitive(
            value = {"caml_ml_pos_in", "caml_ml_pos_out"},
            leaf = true)
    static @Int long position(Machine machine, long block) {
        Memory memory = machine.memory();
        Channel channel = Channel.from(memory, block);
        if (!channel.tryEnter(memory)) {
            return locked(machine, block, Channel::tell);
        }
        long position = channel.tell();
        channel.unlock();
        return position;
    }

    @Primitive({"caml_ml_pos_in_64", "caml_ml_pos_out_64"})
    static @Boxed(BoxedInteger.INT64) long position64(Machine machine, long block) {
        return position(machine, block);
    }

    @Primitive({"caml_ml_seek_in", "caml_ml_seek_out"})
    static void seek(Machine machine, long block, @Int long target) {
        locked(machine, block, channel -> {
            channel.seek(machine, target);
            return target;
        });
    }

    @Primitive({"caml_ml_seek_in_64", "caml_ml_seek_out_64"})
    static void seek64(Machine machine, long block, @Boxed(BoxedInteger.INT64) long target) {
        seek(machine, block, target);
    }

    @Primitive("caml_ml_channel_size")
    static @Int long size(Machine machine, long block) {
        long size = size64(machine, block);
        if (Values.toInt(Values.ofInt(size)) != size) {
            throw Raise.sysError(Errno.EOVERFLOW.text());
        }
        return size;
    }

    @Primitive("caml_ml_channel_size_64")
    static @Boxed(BoxedInteger.INT64) long size64(Machine machine, long block) {
        return locked(machine, block, channel -> channel.size(machine));
    }

    private static long locked(Machine machine, long block, ToLongFunction<Channel> operation) {
        Channel channel = Channel.from(machine.memory(), block);
        channel.lock(machine);
        try {
            return operation.applyAsLong(channel);
        } finally {
            channel.unlock();
        }
    }

    @Primitive("caml_sys_isatty")
    static boolean isTerminal(Machine machine, long block) {
        return machine.os().descriptors().isTerminal(Channel.from(machine.memory(), block).descriptor);
    }

    /** The height of the terminal, or -1. */
    @Primitive("caml_terminfo_rows")
    static @Int int terminalRows(Machine machine, long block) {
        OperatingSystem system = machine.os();
        try (Descriptors.Lease lease = system.descriptors().lease(Channel.from(machine.memory(), block).descriptor)) {
            if (!lease.file().isTerminal()) {
                return -1;
            }
            Struct size = new Struct(Abi.Winsize.SIZEOF);
            system.posix().call("ioctl", lease.file().nativeDescriptor(), Abi.Winsize.TIOCGWINSZ, size);
            return size.getShort(Abi.Winsize.ROWS);
        } catch (SystemError _) {
            return -1;
        }
    }

    @Primitive("caml_ml_enable_runtime_warnings")
    static void enableWarnings(Machine machine, boolean enabled) {
        Channels.of(machine).setWarnings(enabled);
    }

    @Primitive("caml_ml_runtime_warnings_enabled")
    static boolean warningsEnabled(Machine machine, long unit) {
        return Channels.of(machine).warnings();
    }
}
