package org.bactrian.vm.embed;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.io.Channel;
import org.bactrian.primitives.io.Channels;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.io.OutputChannel;
import org.bactrian.vm.threads.VmThread;

/** OCaml's channels as Java's streams. Each operation goes through the handle, and so fails once that is closed. */
final class ChannelStreams {
    private ChannelStreams() {}

    static InputStream input(Host host, Handle handle) {
        host.run(thread -> inputOf(thread, handle));
        return new InputStream() {
            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int start, int length) {
                Objects.checkFromIndexSize(start, length, bytes.length);
                int count = host.enter(thread -> inputOf(thread, handle).read(thread, bytes, start, length));
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    static OutputStream output(Host host, Handle handle) {
        host.run(thread -> outputOf(thread, handle));
        return new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int start, int length) {
                Objects.checkFromIndexSize(start, length, bytes.length);
                host.run(thread -> outputOf(thread, handle).write(thread, bytes, start, length));
            }

            @Override
            public void flush() {
                host.run(thread -> outputOf(thread, handle).flushIfOpen(thread));
            }
        };
    }

    private static InputChannel inputOf(VmThread thread, Handle handle) {
        return channel(thread.memory(), handle.raw(), InputChannel.class, "an in_channel");
    }

    private static OutputChannel outputOf(VmThread thread, Handle handle) {
        return channel(thread.memory(), handle.raw(), OutputChannel.class, "an out_channel");
    }

    private static <T extends Channel> T channel(Memory memory, long value, Class<T> direction, String expected) {
        boolean fits = memory.hasTag(value, Tag.CUSTOM)
                && memory.customOperations(value) instanceof Channels
                && direction.isInstance(Channel.from(memory, value));
        return direction.cast(Channel.from(memory, ExpectedShapes.check(fits, expected, memory, value)));
    }
}
