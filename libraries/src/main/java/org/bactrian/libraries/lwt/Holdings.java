package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.OutsideRoom;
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

    /**
     * Counts so many more bytes as held. It is a safepoint if the cap is reached, and gives everything back unless it
     * returns, so a leaf may call it.
     *
     * @throws Raise {@code Out_of_memory}
     */
    void charge(Caller caller, long bytes) {
        if (quota.isUnlimited()) {
            return;
        }
        try {
            OutsideRoom.require(caller, bytes);
        } catch (RuntimeException | Error refusal) {
            close();
            throw refusal;
        }
        synchronized (this) {
            quota.add(bytes);
            charged += bytes;
        }
    }

    synchronized Root keep(Memory memory, long value) {
        roots.add(memory.root(value));
        return roots.getLast();
    }

    /** Memory that does not move. It is a safepoint like {@link #charge}. */
    MemorySegment allocate(Caller caller, long bytes) {
        charge(caller, bytes);
        try {
            return MemorySegment.ofArray(new long[(int) Math.ceilDiv(bytes, Long.BYTES)])
                    .asSlice(0, bytes);
        } catch (OutOfMemoryError _) {
            close();
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    /** A block for the job or watcher that these belong to. Without one nothing would give them back. */
    long wrap(Memory memory, LwtKind kind, Object owner) {
        try {
            return kind.wrap(memory, owner);
        } catch (HeapExhaustedException full) {
            close();
            throw full;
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
