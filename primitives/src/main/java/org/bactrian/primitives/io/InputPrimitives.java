package org.bactrian.primitives.io;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Root;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;

/** Reading from a channel. Each leaf tries the buffer first, and changes nothing unless that will do. */
final class InputPrimitives {
    private InputPrimitives() {}

    @Primitive(value = "caml_ml_input_char", leaf = true)
    static @Int int inputChar(Machine machine, long block) {
        Memory memory = machine.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            int character = channel.position < channel.limit ? channel.buffer[channel.position++] & 0xFF : -1;
            channel.unlock();
            if (character >= 0) {
                return character;
            }
        }
        return readExactly(machine, channel, 1);
    }

    @Primitive(value = "caml_ml_input_int", leaf = true)
    static @Int int inputInt(Machine machine, long block) {
        Memory memory = machine.memory();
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
        return readExactly(machine, channel, Integer.BYTES);
    }

    private static int readExactly(Machine machine, InputChannel channel, int length) {
        channel.lock(machine);
        try {
            int number = 0;
            for (int i = 0; i < length; i++) {
                number = number << 8 | channel.readByte(machine);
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
    static @Int int input(Machine machine, long block, long bytes, @Int long start, @Int long length) {
        Memory memory = machine.memory();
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
        return inputWaiting(machine, channel, bytes, start, length);
    }

    private static int inputWaiting(Machine machine, InputChannel channel, long bytes, long start, long length) {
        machine.prepareSafepoint();
        try (Root target = machine.memory().root(bytes)) {
            channel.lock(machine);
            int count = channel.await(machine, length);
            return take(machine.memory(), channel, target.get(), start, count);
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
    static @Int int scanLine(Machine machine, long block) {
        Memory memory = machine.memory();
        InputChannel channel = InputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            int length = channel.bufferedLine();
            channel.unlock();
            if (length > 0) {
                return length;
            }
        }
        channel.lock(machine);
        try {
            return channel.scanLine(machine);
        } finally {
            channel.unlock();
        }
    }
}
