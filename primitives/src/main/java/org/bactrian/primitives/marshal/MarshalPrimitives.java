package org.bactrian.primitives.marshal;

import java.util.Arrays;
import java.util.Set;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.Marshalled;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.io.OutputChannel;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Marshal}, {@code output_value} and {@code input_value}. */
final class MarshalPrimitives {
    /** How much of the length in a header is allocated before any of the data has arrived. */
    private static final int FIRST_READ = 1 << 20;

    private MarshalPrimitives() {}

    @Primitive("caml_output_value")
    static void toChannel(Caller caller, long channel, long value, long flags) {
        Marshalled result = Marshaller.write(caller, value, Marshaller.flags(caller.memory(), flags));
        OutputChannel.of(caller.memory(), channel).write(caller, result.bytes(), 0, result.length());
    }

    @Primitive(
            value = {"caml_output_value_to_bytes", "caml_output_value_to_string"},
            leaf = true)
    static long toBytes(Caller caller, long value, long flags) {
        Memory memory = caller.memory();
        Marshalled result = Marshaller.write(caller, value, Marshaller.flags(memory, flags));
        long string = Strings.allocate(memory, result.length());
        Strings.write(memory, string, 0, result.bytes(), 0, result.length());
        return string;
    }

    @Primitive(value = "caml_output_value_to_buffer", leaf = true)
    @Int
    static long toBuffer(Caller caller, long buffer, @Int long offset, @Int long room, long value, long flagList) {
        Set<MarshalFlag> flags = Marshaller.flags(caller.memory(), flagList);
        flags.remove(MarshalFlag.COMPRESSION);
        Marshalled result = Marshaller.write(caller, value, flags);
        if (result.length() > room) {
            throw Raise.failure("Marshal.to_buffer: buffer overflow");
        }
        Strings.write(caller.memory(), buffer, offset, result.bytes(), 0, result.length());
        return result.length();
    }

    @Primitive("caml_input_value")
    static long fromChannel(Caller caller, long channelValue) {
        InputChannel channel = InputChannel.of(caller.memory(), channelValue);
        MarshalHeader header;
        byte[] data;
        channel.lock(caller);
        try {
            header = readHeader(caller, channel);
            data = readData(caller, channel, header.dataLength());
        } finally {
            channel.unlock();
        }
        return Unmarshaller.read(caller, header, data, 0, "input_value");
    }

    /** Our heap has no outside; OCaml 5's runtime makes no difference either. */
    @Primitive(value = "caml_input_value_to_outside_heap", until = Release.V4_11)
    static long fromChannelToOutsideHeap(Caller caller, long channel) {
        return fromChannel(caller, channel);
    }

    @Primitive(value = "caml_input_value_to_outside_heap", since = Release.V5_0)
    static long fromChannelToHeap(Caller caller, long channel) {
        return fromChannel(caller, channel);
    }

    private static MarshalHeader readHeader(Caller caller, InputChannel channel) {
        byte[] bytes = new byte[MarshalHeader.MAX_LENGTH];
        int prefix = channel.readFully(caller, bytes, 0, MarshalHeader.PREFIX_LENGTH);
        if (prefix == 0) {
            throw Raise.of(Raise.Predefined.END_OF_FILE);
        }
        int length = MarshalHeader.lengthOf(bytes, caller.release());
        if (prefix < MarshalHeader.PREFIX_LENGTH
                || channel.readFully(caller, bytes, prefix, length - prefix) < length - prefix) {
            throw truncated();
        }
        return Unmarshaller.header(caller, bytes, length, "input_value");
    }

    private static byte[] readData(Caller caller, InputChannel channel, long length) {
        byte[] data = {};
        while (data.length < length) {
            int filled = data.length;
            data = resized(data, Math.min(length, Math.max(FIRST_READ, 4L * filled)));
            if (channel.readFully(caller, data, filled, data.length - filled) < data.length - filled) {
                throw truncated();
            }
        }
        return data;
    }

    private static Raise truncated() {
        return Raise.failure("input_value: truncated object");
    }

    private static byte[] resized(byte[] data, long length) {
        if (length > MarshalHeader.MAX_DATA_LENGTH) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        try {
            return Arrays.copyOf(data, (int) length);
        } catch (OutOfMemoryError e) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    @Primitive(value = "caml_input_value_from_bytes", leaf = true)
    static long fromBytes(Caller caller, long bytes, @Int long offset) {
        String function = "input_val_from_string";
        Memory memory = caller.memory();
        byte[] prefix = headerBytes(memory, bytes, offset);
        MarshalHeader header = Unmarshaller.header(caller, prefix, prefix.length, function);
        if (!header.fitsIn(Strings.length(memory, bytes) - offset)) {
            throw Raise.failure(function + ": bad length");
        }
        byte[] data = resized(new byte[0], header.dataLength());
        Strings.read(memory, bytes, offset + header.length(), data, 0, data.length);
        return Unmarshaller.read(caller, header, data, 0, function);
    }

    @Primitive(value = "caml_input_value_from_string", until = Release.V4_11, leaf = true)
    static long fromString(Caller caller, long string, @Int long offset) {
        return fromBytes(caller, string, offset);
    }

    /** The bytes that follow the first {@code Marshal.header_size}, which are all that need be there. */
    @Primitive(value = "caml_marshal_data_size", leaf = true)
    @Int
    static long dataSize(Caller caller, long bytes, @Int long offset) {
        byte[] prefix = headerBytes(caller.memory(), bytes, offset);
        try {
            return MarshalHeader.totalLength(prefix, caller.release())
                    - (caller.release().hasCompressedMarshal() ? 16 : 20);
        } catch (MarshalException e) {
            throw MarshalErrors.raise("Marshal.data_size", e);
        }
    }

    /** As much as any header may take, with zeros past the end of the string. */
    private static byte[] headerBytes(Memory memory, long string, long offset) {
        byte[] prefix = new byte[MarshalHeader.MAX_LENGTH];
        Strings.read(
                memory,
                string,
                offset,
                prefix,
                0,
                Math.clamp(Strings.length(memory, string) - offset, 0, prefix.length));
        return prefix;
    }

    /** OCaml 5.1 has it from 5.1.1 on. */
    @Primitive(value = "caml_zstd_initialize", since = Release.V5_1)
    static boolean initializeCompression(Caller caller, long unit) {
        CompressionSwitch.of(caller).turnOn();
        return true;
    }
}
