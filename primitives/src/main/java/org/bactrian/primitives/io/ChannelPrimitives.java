package org.bactrian.primitives.io;

import java.util.function.ToLongFunction;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.WindowSize;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** What input and output channels share: opening, closing, positions and settings. */
final class ChannelPrimitives {
    private ChannelPrimitives() {}

    @Primitive("caml_ml_open_descriptor_in")
    static long openInput(Caller caller, @Int int descriptor) {
        return Channels.open(caller, descriptor, false);
    }

    @Primitive("caml_ml_open_descriptor_out")
    static long openOutput(Caller caller, @Int int descriptor) {
        return Channels.open(caller, descriptor, true);
    }

    /** The flags mean something on Windows only. */
    @Primitive(value = "caml_ml_open_descriptor_in_with_flags", since = Release.V5_1)
    static long openInputWithFlags(Caller caller, @Int int descriptor, long flags) {
        return openInput(caller, descriptor);
    }

    @Primitive(value = "caml_ml_open_descriptor_out_with_flags", since = Release.V5_1)
    static long openOutputWithFlags(Caller caller, @Int int descriptor, long flags) {
        return openOutput(caller, descriptor);
    }

    @Primitive("caml_ml_close_channel")
    static void close(Caller caller, long block) {
        Channel channel = Channel.from(caller.memory(), block);
        channel.lock(caller);
        try {
            Channels.of(caller).forget(channel);
            channel.close(caller);
        } finally {
            channel.unlock();
        }
    }

    @Primitive("caml_ml_out_channels_list")
    static long outputChannels(Caller caller, long unit) {
        return Channels.of(caller).outputList(caller.memory(), caller.release().flushesNewestChannelFirst());
    }

    @Primitive("caml_channel_descriptor")
    static @Int int descriptor(Memory memory, long block) {
        return Channel.descriptorOf(memory, block);
    }

    @Primitive("caml_ml_set_channel_name")
    static void setName(Memory memory, long block, long name) {
        Channel channel = Channel.from(memory, block);
        // The name is for a warning about an open file, and one that is no file's name would only take memory.
        if (channel.descriptor != Channel.CLOSED && Strings.length(memory, name) <= Abi.PATH_MAX) {
            channel.name = Strings.toLatin1(memory, name);
        }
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
    static @Int long position(Caller caller, long block) {
        Memory memory = caller.memory();
        Channel channel = Channel.from(memory, block);
        if (!channel.tryEnter(memory)) {
            return locked(caller, block, Channel::tell);
        }
        long position = channel.tell();
        channel.unlock();
        return position;
    }

    @Primitive({"caml_ml_pos_in_64", "caml_ml_pos_out_64"})
    static @Unboxed(BoxedInteger.INT64) long position64(Caller caller, long block) {
        return position(caller, block);
    }

    @Primitive(
            value = {"caml_ml_seek_in", "caml_ml_seek_out"},
            leaf = true)
    static void seek(Caller caller, long block, @Int long target) {
        if (Channel.from(caller.memory(), block) instanceof InputChannel input && input.tryEnter(caller.memory())) {
            boolean done = input.seekInBuffer(target);
            input.unlock();
            if (done) {
                return;
            }
        }
        locked(caller, block, channel -> {
            channel.seek(caller, target);
            return target;
        });
    }

    @Primitive({"caml_ml_seek_in_64", "caml_ml_seek_out_64"})
    static void seek64(Caller caller, long block, @Unboxed(BoxedInteger.INT64) long target) {
        seek(caller, block, target);
    }

    @Primitive("caml_ml_channel_size")
    static @Int long size(Caller caller, long block) {
        long size = size64(caller, block);
        if (Values.toInt(Values.ofInt(size)) != size) {
            throw Raise.sysError(Errno.EOVERFLOW.text());
        }
        return size;
    }

    @Primitive("caml_ml_channel_size_64")
    static @Unboxed(BoxedInteger.INT64) long size64(Caller caller, long block) {
        return locked(caller, block, channel -> channel.size(caller));
    }

    private static long locked(Caller caller, long block, ToLongFunction<Channel> operation) {
        Channel channel = Channel.from(caller.memory(), block);
        channel.lock(caller);
        try {
            return operation.applyAsLong(channel);
        } finally {
            channel.unlock();
        }
    }

    @Primitive("caml_sys_isatty")
    static boolean isTerminal(Caller caller, long block) {
        return caller.os().descriptors().isTerminal(Channel.from(caller.memory(), block).descriptor);
    }

    /** The height of the terminal, or -1. */
    @Primitive("caml_terminfo_rows")
    static @Int int terminalRows(Caller caller, long block) {
        OperatingSystem system = caller.os();
        try (Descriptors.Lease lease = system.descriptors().lease(Channel.from(caller.memory(), block).descriptor)) {
            if (!lease.file().isTerminal()) {
                return -1;
            }
            return WindowSize.of(Posix.of(system), lease.file().nativeDescriptor())
                    .rows();
        } catch (SystemError _) {
            return -1;
        }
    }

    @Primitive("caml_ml_enable_runtime_warnings")
    static void enableWarnings(Caller caller, boolean enabled) {
        Channels.of(caller).setWarnings(enabled);
    }

    @Primitive("caml_ml_runtime_warnings_enabled")
    static boolean warningsEnabled(Caller caller, long unit) {
        return Channels.of(caller).warnings();
    }

    @Primitive(value = "caml_sys_io_buffer_size", since = Release.V5_4)
    static @Int int bufferSize(long unit) {
        return Channel.BUFFER_SIZE;
    }
}
