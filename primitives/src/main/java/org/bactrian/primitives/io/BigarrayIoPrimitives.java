package org.bactrian.primitives.io;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.bigarray.Bigarray;

/** Channel input and output for bigarrays of bytes. */
final class BigarrayIoPrimitives {
    private BigarrayIoPrimitives() {}

    @Primitive(value = "caml_ml_input_bigarray", since = Release.V5_2)
    static @Int int input(Machine machine, long block, long array, @Int long start, @Int long length) {
        MemorySegment target = Bigarray.of(machine.memory(), array).bytes().asSlice(start, length);
        InputChannel channel = InputChannel.of(machine.memory(), block);
        channel.lock(machine);
        try {
            int count = channel.await(machine, length);
            MemorySegment.copy(channel.buffer, channel.position, target, ValueLayout.JAVA_BYTE, 0, count);
            channel.position += count;
            return count;
        } finally {
            channel.unlock();
        }
    }

    @Primitive(value = "caml_ml_output_bigarray", since = Release.V5_2)
    static void output(Machine machine, long block, long array, @Int long start, @Int long length) {
        MemorySegment source = Bigarray.of(machine.memory(), array).bytes().asSlice(start, length);
        OutputChannel channel = OutputChannel.of(machine.memory(), block);
        channel.lock(machine);
        try {
            for (long done = 0; done < length; ) {
                int count = channel.room(machine, length - done);
                MemorySegment.copy(source, ValueLayout.JAVA_BYTE, done, channel.buffer, channel.position, count);
                channel.advance(machine, count);
                done += count;
            }
        } finally {
            channel.unlock();
        }
    }
}
