package org.bactrian.primitives.io;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Root;
import org.bactrian.gc.Strings;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;

/** Writing to a channel. Each leaf tries the buffer first, and changes nothing unless that will do. */
final class OutputPrimitives {
    private OutputPrimitives() {}

    @Primitive(value = "caml_ml_output_char", leaf = true)
    static void outputChar(Machine machine, long block, @Int int character) {
        output(machine, block, character, 1);
    }

    @Primitive(value = "caml_ml_output_int", leaf = true)
    static void outputInt(Machine machine, long block, @Int long number) {
        output(machine, block, (int) number, Integer.BYTES);
    }

    /** Writes the low bytes of a number, highest first. A buffer that they fill is written only when more come. */
    private static void output(Machine machine, long block, int number, int length) {
        Memory memory = machine.memory();
        OutputChannel channel = OutputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            boolean fits = channel.hasRoom(length);
            for (int i = length - 1; fits && i >= 0; i--) {
                channel.buffer[channel.position++] = (byte) (number >> 8 * i);
            }
            channel.unlock();
            if (fits) {
                return;
            }
        }
        outputWaiting(machine, channel, number, length);
    }

    private static void outputWaiting(Machine machine, OutputChannel channel, int number, int length) {
        channel.lock(machine);
        try {
            for (int i = length - 1; i >= 0; i--) {
                channel.room(machine, 1);
                channel.buffer[channel.position++] = (byte) (number >> 8 * i);
            }
            channel.finish(machine);
        } finally {
            channel.unlock();
        }
    }

    @Primitive(
            value = {"caml_ml_output", "caml_ml_output_bytes"},
            leaf = true)
    static void outputBytes(Machine machine, long block, long bytes, @Int long start, @Int long length) {
        Memory memory = machine.memory();
        OutputChannel channel = OutputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            try {
                if (channel.hasRoom(length)) {
                    Strings.read(memory, bytes, start, channel.buffer, channel.position, (int) length);
                    channel.position += (int) length;
                    return;
                }
            } finally {
                channel.unlock();
            }
        }
        outputBytesWaiting(machine, channel, bytes, start, length);
    }

    private static void outputBytesWaiting(
            Machine machine, OutputChannel channel, long bytes, long start, long length) {
        machine.prepareSafepoint();
        try (Root source = machine.memory().root(bytes)) {
            channel.lock(machine);
            for (long done = 0; done < length; ) {
                int count = channel.room(machine, length - done);
                Strings.read(machine.memory(), source.get(), start + done, channel.buffer, channel.position, count);
                channel.advance(machine, count);
                done += count;
            }
            channel.finish(machine);
        } finally {
            channel.unlock();
        }
    }

    /** It may write fewer bytes than it is given, but need not. */
    @Primitive(value = "caml_ml_output_partial", until = Release.V4_11)
    static @Int long outputPartial(Machine machine, long block, long bytes, @Int long start, @Int long length) {
        outputBytes(machine, block, bytes, start, length);
        return length;
    }

    @Primitive(value = "caml_ml_flush", leaf = true)
    static void flush(Machine machine, long block) {
        Memory memory = machine.memory();
        OutputChannel channel = OutputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            boolean empty = channel.position == 0;
            channel.unlock();
            if (empty) {
                return;
            }
        }
        channel.lock(machine);
        try {
            channel.flush(machine);
        } finally {
            channel.unlock();
        }
    }

    /** Returns whether nothing is left to write. */
    @Primitive(value = "caml_ml_flush_partial", until = Release.V4_11)
    static boolean flushPartial(Machine machine, long block) {
        flush(machine, block);
        return true;
    }

    @Primitive(value = "caml_ml_set_buffered", since = Release.V4_14)
    static void setBuffered(Machine machine, long block, boolean buffered) {
        OutputChannel.of(machine.memory(), block).buffered = buffered;
        if (!buffered) {
            flush(machine, block);
        }
    }

    @Primitive(value = "caml_ml_is_buffered", since = Release.V4_14)
    static boolean isBuffered(Memory memory, long block) {
        return Channel.from(memory, block).buffered;
    }
}
