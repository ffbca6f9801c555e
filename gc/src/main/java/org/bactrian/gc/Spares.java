package org.bactrian.gc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Outside memory that dead blocks have left, which is kept for new blocks of the same size. Java zeroes what it allocates
 * and {@code malloc} does not, so a program that makes many large buffers would otherwise spend its time on zeros.
 *
 * <p>A spare is freed when it has lain unused for some collections, when the program asks for a full one, and before
 * much memory of another size is allocated.
 */
public final class Spares {
    private static final int COLLECTIONS_PER_REVIEW = 16;

    /** What the spares may add to a program's peak. */
    private static final long TOLERATED_BYTES = 32 << 20;

    /** A piece of outside memory. */
    public interface Spare {
        long capacity();

        void free();
    }

    /** The spares of one capacity, the newest last. */
    private static final class Shelf {
        final Deque<Spare> spares = new ArrayDeque<>();

        /** How many have lain here since the last review. */
        int unused;
    }

    private final Map<Long, Shelf> shelves = new HashMap<>();
    private long bytes;
    private long missedBytes;
    private int collections;

    Spares() {}

    public synchronized void keep(Spare spare) {
        shelves.computeIfAbsent(spare.capacity(), _ -> new Shelf()).spares.addLast(spare);
        bytes += spare.capacity();
    }

    /** A spare of this capacity, or null if the caller must allocate. */
    public synchronized @Nullable Spare take(long capacity) {
        Shelf shelf = shelves.get(capacity);
        if (shelf == null || shelf.spares.isEmpty()) {
            missedBytes += Math.min(capacity, Long.MAX_VALUE - missedBytes);
            if (bytes > TOLERATED_BYTES) {
                freeAll();
            }
            return null;
        }
        shelf.unused = Math.min(shelf.unused, shelf.spares.size() - 1);
        bytes -= capacity;
        return shelf.spares.removeLast();
    }

    /** The sum of the capacities that were asked for in vain. */
    public synchronized long missedBytes() {
        return missedBytes;
    }

    synchronized void afterCollection() {
        if (!shelves.isEmpty() && ++collections % COLLECTIONS_PER_REVIEW == 0) {
            for (Shelf shelf : shelves.values()) {
                free(shelf, shelf.unused);
            }
            shelves.values().removeIf(shelf -> shelf.spares.isEmpty());
        }
    }

    public synchronized void freeAll() {
        if (bytes > 0) {
            for (Shelf shelf : shelves.values()) {
                free(shelf, shelf.spares.size());
            }
            shelves.clear();
        }
    }

    private void free(Shelf shelf, int count) {
        for (int i = 0; i < count; i++) {
            Spare oldest = shelf.spares.removeFirst();
            bytes -= oldest.capacity();
            oldest.free();
        }
        shelf.unused = shelf.spares.size();
    }
}
