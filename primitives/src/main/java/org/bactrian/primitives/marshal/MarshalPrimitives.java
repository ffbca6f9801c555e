package org.bactrian.primitives.marshal;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.Marshalled;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.io.OutputChannel;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Marshal}, {@code output_value} and {@code input_value}. */
final class MarshalPrimitives {
    private MarshalPrimitives() {}

    @Primitive(value = "caml_output_value", leaf = true)
    static void toChannel(Caller caller, long channel, long value, long flags) {
        OutsideRoom.retrying(caller, channel, value, Marshaller.flags(caller.memory(), flags), MarshalPrimitives::send);
    }

    private static long send(Caller caller, long channel, long value, long flags) {
        Memory memory = caller.memory();
        Marshalled result = Marshaller.write(caller, value, flags, true);
        // A loan would end when the thread blocks.
        Quota quota = memory.heap().outsideQuota();
        memory.repay();
        quota.add(result.bytes().length);
        try {
            OutputChannel.of(memory, channel).write(caller, result.bytes(), 0, result.length());
        } finally {
            quota.add(-result.bytes().length);
        }
        return Values.UNIT;
    }

    @Primitive(
            value = {"caml_output_value_to_bytes", "caml_output_value_to_string"},
            leaf = true)
    static long toBytes(Caller caller, long value, long flags) {
        return OutsideRoom.retrying(
                caller, value, Values.UNIT, Marshaller.flags(caller.memory(), flags), MarshalPrimitives::toNewString);
    }

    private static long toNewString(Caller caller, long value, long unit, long flags) {
        Marshalled result = Marshaller.write(caller, value, flags, false);
        long string = Strings.allocate(caller.memory(), result.length());
        Strings.write(caller.memory(), string, 0, result.bytes(), 0, result.length());
        return string;
    }

    @Primitive(value = "caml_output_value_to_buffer", leaf = true)
    @Int
    static long toBuffer(Caller caller, long buffer, @Int long offset, @Int long room, long value, long flags) {
        int plainFlags = Marshaller.flags(caller.memory(), flags) & ~(1 << MarshalFlag.COMPRESSION.ordinal());
        return OutsideRoom.retrying(caller, buffer, value, plainFlags, new Overwriting(offset, room));
    }

    /** Marshals a value into a range of an existing string. */
    private record Overwriting(long offset, long room) implements OutsideRoom.Work {
        @Override
        public long on(Caller caller, long buffer, long value, long flags) {
            Marshalled result = Marshaller.write(caller, value, flags, false);
            if (result.length() > room) {
                throw Raise.failure("Marshal.to_buffer: buffer overflow");
            }
            Strings.write(caller.memory(), buffer, offset, result.bytes(), 0, result.length());
            return result.length();
        }
    }

    /** A value that lies whole in the channel's buffer is read from there. */
    @Primitive(value = "caml_input_value", leaf = true)
    static long fromChannel(Caller caller, long channelValue) {
        InputChannel channel = InputChannel.of(caller.memory(), channelValue);
        if (channel.tryEnter(caller.memory())) {
            byte[] buffer = channel.buffer();
            int start = channel.position();
            try {
                if (MarshalHeader.isWholeAt(buffer, start, channel.limit())) {
                    MarshalHeader header = Unmarshaller.header(caller, buffer, start, channel.limit(), "input_value");
                    channel.skipTo(start + header.length() + (int) header.dataLength());
                    return Unmarshaller.read(caller, header, buffer, start + header.length(), "input_value");
                }
            } catch (HeapExhaustedException _) {
                channel.skipTo(start);
            } finally {
                channel.unlock();
            }
        }
        return ArrivingData.readValue(caller, channel);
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

    @Primitive(value = "caml_input_value_from_bytes", leaf = true)
    static long fromBytes(Caller caller, long bytes, @Int long offset) {
        return OutsideRoom.retrying(caller, bytes, Values.UNIT, offset, MarshalPrimitives::readString);
    }

    private static long readString(Caller caller, long bytes, long unit, long offset) {
        String function = "input_val_from_string";
        Memory memory = caller.memory();
        long length = usualTotalLength(memory, bytes, offset);
        if (length < 0) {
            byte[] prefix = headerBytes(memory, bytes, offset);
            MarshalHeader header = Unmarshaller.header(caller, prefix, 0, prefix.length, function);
            length = header.length() + header.dataLength();
        }
        if (length < 0 || length > Strings.length(memory, bytes) - offset) {
            throw Raise.failure(function + ": bad length");
        }
        memory.borrow(length);
        byte[] data = ArrivingData.allocate(length);
        Strings.read(memory, bytes, offset, data, 0, data.length);
        MarshalHeader header = Unmarshaller.header(caller, data, 0, data.length, function);
        return Unmarshaller.read(caller, header, data, header.length(), function);
    }

    private static long usualTotalLength(Memory memory, long string, long offset) {
        boolean isThere = Strings.length(memory, string) - offset >= Long.BYTES;
        return isThere ? MarshalHeader.usualTotalLength(Strings.getBytes(memory, string, offset, Long.BYTES)) : -1;
    }

    @Primitive(value = "caml_input_value_from_string", until = Release.V4_11, leaf = true)
    static long fromString(Caller caller, long string, @Int long offset) {
        return fromBytes(caller, string, offset);
    }

    /** The bytes that follow the first {@code Marshal.header_size}, which are all that need be there. */
    @Primitive(value = "caml_marshal_data_size", leaf = true)
    @Int
    static long dataSize(Caller caller, long bytes, @Int long offset) {
        long length = usualTotalLength(caller.memory(), bytes, offset);
        try {
            if (length < 0) {
                length = MarshalHeader.totalLength(headerBytes(caller.memory(), bytes, offset), caller.release());
            }
            return length - (caller.release().hasCompressedMarshal() ? 16 : 20);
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
