package org.bactrian.primitives.io;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Reading from a channel. Each leaf tries the buffer first, and changes nothing unless that will do. */
final class InputPrimitives {
    private InputPrimitives() {}

    @Primitive(value = "caml_ml_input_char", leaf = true)
    static @Int int inputChar(Caller caller, long block) {
        Memory memory = caller.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            int character = channel.position < channel.limit ? channel.buffer[channel.position++] & 0xFF : -1;
            channel.unlock();
            if (character >= 0) {
                return character;
            }
        }
        return readExactly(caller, channel, 1);
    }

    @Primitive(value = "caml_ml_input_int", leaf = true)
    static @Int int inputInt(Caller caller, long block) {
        Memory memory = caller.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            try {
                if (channel.limit - channel.position >= Integer.BYTES) {
                    channel.position += Integer.BYTES;
                    return bigEndian(channel.buffer, channel.position - Integer.BYTES);
                }
            } finally {
                channel.unlock();
            }
        }
        return readExactly(caller, channel, Integer.BYTES);
    }

    private static int readExactly(Caller caller, InputChannel channel, int length) {
        channel.lock(caller);
        try {
            int number = 0;
            for (int i = 0; i < length; i++) {
                number = number << 8 | channel.readByte(caller);
            }
            return number;
        } finally {
            channel.unlock();
        }
    }

    private static int bigEndian(byte[] bytes, int start) {
        int number = 0;
        for (int i = start; i < start + Integer.BYTES; i++) {
            number = number << 8 | bytes[i] & 0xFF;
        }
        return number;
    }

    @Primitive(value = "caml_ml_input", leaf = true)
    static @Int int input(Caller caller, long block, long bytes, @Int long start, @Int long length) {
        Memory memory = caller.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            try {
                if (channel.position < channel.limit) {
                    return take(
                            memory, channel, bytes, start, (int) Math.min(length, channel.limit - channel.position));
                }
            } finally {
                channel.unlock();
            }
        }
        return inputWaiting(caller, channel, bytes, start, length);
    }

    private static int inputWaiting(Caller caller, InputChannel channel, long bytes, long start, long length) {
        caller.prepareSafepoint();
        try (Root target = caller.memory().root(bytes)) {
            channel.lock(caller);
            int count = channel.await(caller, length);
            return take(caller.memory(), channel, target.get(), start, count);
        } finally {
            channel.unlock();
        }
    }

    private static int take(Memory memory, InputChannel channel, long bytes, long start, int count) {
        Strings.write(memory, bytes, start, channel.buffer, channel.position, count);
        channel.position += count;
        return count;
    }

    @Primitive(value = "caml_ml_input_scan_line", leaf = true)
    static @Int int scanLine(Caller caller, long block) {
        Memory memory = caller.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            int length = channel.bufferedLine();
            channel.unlock();
            if (length > 0) {
                return length;
            }
        }
        channel.lock(caller);
        try {
            return channel.scanLine(caller);
        } finally {
            channel.unlock();
        }
    }
}
