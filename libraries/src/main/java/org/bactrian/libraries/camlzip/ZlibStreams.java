package org.bactrian.libraries.camlzip;

import java.util.function.Function;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Raise;

/** The kind of a {@code Zlib.stream}. A stream's native memory counts against the cap until it is ended or dropped. */
enum ZlibStreams implements CustomOperations {
    INSTANCE;

    static final String IDENTIFIER = "camlzip_dstream_ops";

    /**
     * A new stream that holds so many bytes of native memory. It is a safepoint if the cap is reached.
     *
     * @throws Raise {@code Out_of_memory}
     */
    static long open(Caller caller, long bytes, Function<Quota, ZlibStream> opening) {
        OutsideRoom.require(caller, bytes);
        Memory memory = caller.memory();
        ZlibStream stream = opening.apply(memory.heap().outsideQuota());
        try {
            return memory.wrap(INSTANCE, stream, 1, bytes);
        } catch (HeapExhaustedException full) {
            stream.close();
            throw full;
        }
    }

    @Override
    public String identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean countsItsOwnMemory() {
        return true;
    }

    @Override
    public boolean isFinalized() {
        return true;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        memory.unwrap(block, ZlibStream.class).close();
    }
}
