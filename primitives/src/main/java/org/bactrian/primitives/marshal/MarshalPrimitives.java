package org.bactrian.primitives.marshal;

import java.util.Arrays;
import java.util.Set;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.loader.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.Marshalled;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.io.OutputChannel;

/** {@code Marshal}, {@code output_value} and {@code input_value}. */
final class MarshalPrimitives {
    /** How much of the length in a header is allocated before any of the data has arrived. */
    private static final int FIRST_READ = 1 << 20;

    private MarshalPrimitives() {}

    @Primitive("caml_output_value")
    static void toChannel(Machine machine, long channel, long value, long flags) {
        Marshalled result = Marshaller.write(machine, value, Marshaller.flags(machine.memory(), flags));
        OutputChannel.of(machine.memory(), channel).write(machine, result.bytes(), 0, result.length());
    }

    @Primitive(
            value = {"caml_output_value_to_bytes", "caml_output_value_to_string"},
            leaf = true)
    static long toBytes(Machine machine, long value, long flags) {
        Memory memory = machine.memory();
        Marshalled result = Marshaller.write(machine, value, Marshaller.flags(memory, flags));
        long string = Strings.allocate(memory, result.length());
        Strings.write(memory, string, 0, result.bytes(), 0, result.length());
        return string;
    }

    @Primitive(value = "caml_output_value_to_buffer", leaf = true)
    @Int
    static long toBuffer(Machine machine, long buffer, @Int long offset, @Int long room, long value, long flagList) {
        Set<MarshalFlag> flags = Marshaller.flags(machine.memory(), flagList);
        flags.remove(MarshalFlag.COMPRESSION);
        Marshalled result = Marshaller.write(machine, value, flags);
        if (result.length() > room) {
            throw Raise.failure("Marshal.to_buffer: buffer overflow");
        }
        Strings.write(machine.memory(), buffer, offset, result.bytes(), 0, result.length());
        return result.length();
    }

    @Primitive("caml_input_value")
    static long fromChannel(Machine machine, long channelValue) {
        InputChannel channel = InputChannel.of(machine.memory(), channelValue);
        MarshalHeader header;
        byte[] data;
        channel.lock(machine);
        try {
            header = readHeader(machine, channel);
            data = readData(machine, channel, header.dataLength());
        } finally {
            channel.unlock();
        }
        return Unmarshaller.read(machine, header, data, 0, "input_value");
    }

    /** Our heap has no outside; OCaml 5's runtime makes no difference either. */
    @Primitive(value = "caml_input_value_to_outside_heap", until = Release.V4_11)
    static long fromChannelToOutsideHeap(Machine machine, long channel) {
        return fromChannel(machine, channel);
    }

    @Primitive(value = "caml_input_value_to_outside_heap", since = Release.V5_0)
    static long fromChannelToHeap(Machine machine, long channel) {
        return fromChannel(machine, channel);
    }

    private static MarshalHeader readHeader(Machine machine, InputChannel channel) {
        byte[] bytes = new byte[MarshalHeader.MAX_LENGTH];
        int prefix = channel.readFully(machine, bytes, 0, MarshalHeader.PREFIX_LENGTH);
        if (prefix == 0) {
            throw Raise.of(Raise.Predefined.END_OF_FILE);
        }
        int length = MarshalHeader.lengthOf(bytes, machine.release());
        if (prefix < MarshalHeader.PREFIX_LENGTH
                || channel.readFully(machine, bytes, prefix, length - prefix) < length - prefix) {
            throw truncated();
        }
        return Unmarshaller.header(machine, bytes, length, "input_value");
    }

    private static byte[] readData(Machine machine, InputChannel channel, long length) {
        byte[] data = {};
        while (data.length < length) {
            int filled = data.length;
            data = resized(data, Math.min(length, Math.max(FIRST_READ, 4L * filled)));
            if (channel.readFully(machine, data, filled, data.length - filled) < data.length - filled) {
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
    static long fromBytes(Machine machine, long bytes, @Int long offset) {
        String function = "input_val_from_string";
        Memory memory = machine.memory();
        byte[] prefix = headerBytes(memory, bytes, offset);
        MarshalHeader header = Unmarshaller.header(machine, prefix, prefix.length, function);
        if (!header.fitsIn(Strings.length(memory, bytes) - offset)) {
            throw Raise.failure(function + ": bad length");
        }
        byte[] data = resized(new byte[0], header.dataLength());
        Strings.read(memory, bytes, offset + header.length(), data, 0, data.length);
        return Unmarshaller.read(machine, header, data, 0, function);
    }

    @Primitive(value = "caml_input_value_from_string", until = Release.V4_11, leaf = true)
    static long fromString(Machine machine, long string, @Int long offset) {
        return fromBytes(machine, string, offset);
    }

    /** The bytes that follow the first {@code Marshal.header_size}, which are all that need be there. */
    @Primitive(value = "caml_marshal_data_size", leaf = true)
    @Int
    static long dataSize(Machine machine, long bytes, @Int long offset) {
        byte[] prefix = headerBytes(machine.memory(), bytes, offset);
        try {
            return MarshalHeader.totalLength(prefix, machine.release())
                    - (machine.release().hasCompressedMarshal() ? 16 : 20);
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
    static boolean initializeCompression(Machine machine, long unit) {
        CompressionSwitch.of(machine).turnOn();
        return true;
    }
}
