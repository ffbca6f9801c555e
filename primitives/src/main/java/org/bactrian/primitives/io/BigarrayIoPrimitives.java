package org.bactrian.primitives.io;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Channel input and output for bigarrays of bytes. */
final class BigarrayIoPrimitives {
    private BigarrayIoPrimitives() {}

    @Primitive(value = "caml_ml_input_bigarray", since = Release.V5_2)
    static @Int int input(Caller caller, long block, long array, @Int long start, @Int long length) {
        MemorySegment target = BigarrayValue.of(caller.memory(), array).bytes().asSlice(start, length);
        InputChannel channel = InputChannel.of(caller.memory(), block);
        channel.lock(caller);
        try {
            int count = channel.await(caller, length);
            MemorySegment.copy(channel.buffer, channel.position, target, ValueLayout.JAVA_BYTE, 0, count);
            channel.position += count;
            return count;
        } finally {
            channel.unlock();
        }
    }

    @Primitive(value = "caml_ml_output_bigarray", since = Release.V5_2)
    static void output(Caller caller, long block, long array, @Int long start, @Int long length) {
        MemorySegment source = BigarrayValue.of(caller.memory(), array).bytes().asSlice(start, length);
        OutputChannel channel = OutputChannel.of(caller.memory(), block);
        channel.lock(caller);
        try {
            for (long done = 0; done < length; ) {
                int count = channel.room(caller, length - done);
                MemorySegment.copy(source, ValueLayout.JAVA_BYTE, done, channel.buffer, channel.position, count);
                channel.advance(caller, count);
                done += count;
            }
        } finally {
            channel.unlock();
        }
    }
}
