package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.roots.Root;
import org.bactrian.primitives.spi.Raise;

/**
 * What a job or a watcher holds until it is done: values that must stay alive, and memory outside the heap, which counts
 * against the heap's cap.
 */
final class Holdings implements AutoCloseable {
    private final Quota quota;
    private final List<Root> roots = new ArrayList<>(1);
    private long charged;

    Holdings(Memory memory) {
        quota = memory.heap().outsideQuota();
    }

    /** @throws Raise {@code Out_of_memory}, after giving everything back */
    synchronized void charge(long bytes) {
        if (quota.isUnlimited()) {
            return;
        }
        if (!quota.hasRoomFor(bytes)) {
            close();
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        quota.add(bytes);
        charged += bytes;
    }

    synchronized Root keep(Memory memory, long value) {
        roots.add(memory.root(value));
        return roots.getLast();
    }

    /** Memory that does not move. */
    MemorySegment allocate(long bytes) {
        charge(bytes);
        try {
            return MemorySegment.ofArray(new long[(int) Math.ceilDiv(bytes, Long.BYTES)])
                    .asSlice(0, bytes);
        } catch (OutOfMemoryError _) {
            close();
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    @Override
    public synchronized void close() {
        roots.forEach(Root::close);
        roots.clear();
        quota.add(-charged);
        charged = 0;
    }
}
