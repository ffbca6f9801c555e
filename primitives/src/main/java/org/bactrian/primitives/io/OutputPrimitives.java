package org.bactrian.primitives.io;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Writing to a channel. Each leaf tries the buffer first, and changes nothing unless that will do. */
final class OutputPrimitives {
    private OutputPrimitives() {}

    @Primitive(value = "caml_ml_output_char", leaf = true)
    static void outputChar(Caller caller, long block, @Int int character) {
        output(caller, block, character, 1);
    }

    @Primitive(value = "caml_ml_output_int", leaf = true)
    static void outputInt(Caller caller, long block, @Int long number) {
        output(caller, block, (int) number, Integer.BYTES);
    }

    /** Writes the low bytes of a number, highest first. A buffer that they fill is written only when more come. */
    private static void output(Caller caller, long block, int number, int length) {
        Memory memory = caller.memory();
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
        outputWaiting(caller, channel, number, length);
    }

    private static void outputWaiting(Caller caller, OutputChannel channel, int number, int length) {
        channel.lock(caller);
        try {
            for (int i = length - 1; i >= 0; i--) {
                channel.room(caller, 1);
                channel.buffer[channel.position++] = (byte) (number >> 8 * i);
            }
            channel.finish(caller);
        } finally {
            channel.unlock();
        }
    }

    @Primitive(
            value = {"caml_ml_output", "caml_ml_output_bytes"},
            leaf = true)
    static void outputBytes(Caller caller, long block, long bytes, @Int long start, @Int long length) {
        Memory memory = caller.memory();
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
        outputBytesWaiting(caller, channel, bytes, start, length);
    }

    private static void outputBytesWaiting(Caller caller, OutputChannel channel, long bytes, long start, long length) {
        caller.prepareSafepoint();
        try (Root source = caller.memory().root(bytes)) {
            channel.lock(caller);
            for (long done = 0; done < length; ) {
                int count = channel.room(caller, length - done);
                Strings.read(caller.memory(), source.get(), start + done, channel.buffer, channel.position, count);
                channel.advance(caller, count);
                done += count;
            }
            channel.finish(caller);
        } finally {
            channel.unlock();
        }
    }

    /** It may write fewer bytes than it is given, but need not. */
    @Primitive(value = "caml_ml_output_partial", until = Release.V4_11)
    static @Int long outputPartial(Caller caller, long block, long bytes, @Int long start, @Int long length) {
        outputBytes(caller, block, bytes, start, length);
        return length;
    }

    @Primitive(value = "caml_ml_flush", leaf = true)
    static void flush(Caller caller, long block) {
        Memory memory = caller.memory();
        OutputChannel channel = OutputChannel.of(memory, block);
        if (channel.tryEnter(memory)) {
            boolean empty = channel.position == 0;
            channel.unlock();
            if (empty) {
                return;
            }
        }
        channel.lock(caller);
        try {
            channel.flush(caller);
        } finally {
            channel.unlock();
        }
    }

    /** Returns whether nothing is left to write. */
    @Primitive(value = "caml_ml_flush_partial", until = Release.V4_11)
    static boolean flushPartial(Caller caller, long block) {
        flush(caller, block);
        return true;
    }

    @Primitive(value = "caml_ml_set_buffered", since = Release.V4_14)
    static void setBuffered(Caller caller, long block, boolean buffered) {
        OutputChannel.of(caller.memory(), block).buffered = buffered;
        if (!buffered) {
            flush(caller, block);
        }
    }

    @Primitive(value = "caml_ml_is_buffered", since = Release.V4_14)
    static boolean isBuffered(Memory memory, long block) {
        return Channel.from(memory, block).buffered;
    }
}
