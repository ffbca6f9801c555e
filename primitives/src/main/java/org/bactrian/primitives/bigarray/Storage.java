package org.bactrian.primitives.bigarray;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Objects;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Quota;
import org.bactrian.gc.Spares;
import org.bactrian.gc.value.HeapExhaustedException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a bigarray and its views share, which hold little-endian scalars.
 *
 * <p>A small one is a Java array, which is cheap to make and to drop. A large one is native memory of a shared arena:
 * the JVM's cap on direct memory does not count that, and an access after it is freed throws instead of crashing. When
 * the last view dies, all but the smallest wait among the heap's {@link Spares}, with their old contents.
 */
final class Storage implements Spares.Spare {
    /** Closing a shared arena stops every Java thread for a moment, which only a large array can repay. */
    private static final long MAX_JAVA_BYTES = 256 << 10;

    /** Linking the C library takes as long as zeroing about so many fresh bytes. */
    private static final long WORTH_CALLING_C = 64 << 20;

    /** Zeroing fewer bytes costs less than finding a spare. */
    private static final long LEAST_SPARE_BYTES = 1 << 10;

    /** So many capacities lie between two powers of two, so that arrays of nearly one size share their spares. */
    private static final int CAPACITIES_PER_DOUBLING = 16;

    /** Filling copies from a beginning that is small enough to stay in the processor's cache. */
    private static final long FILL_STEP = 1 << 14;

    private final long @Nullable [] words;
    private final @Nullable Runnable release;

    /** For a Java array it is made on first use: reading, and writing whole words, do without it. */
    private @Nullable MemorySegment segment;

    /** The heap whose quota counts the capacity, or null for memory that someone else provides. */
    private @Nullable Heap owner;

    private long capacity;

    /** It is set before the first view is made. */
    boolean mapsFile;

    /** Whether it may serve another bigarray when its last view has died. */
    boolean isReusable;

    private Storage(long[] words) {
        this.words = words;
        release = null;
    }

    Storage(MemorySegment segment, Runnable release) {
        this.words = null;
        this.segment = segment;
        this.release = release;
    }

    /**
     * At least so many arbitrary bytes, which count against the heap's quota until they are freed.
     *
     * @throws HeapExhaustedException if there is no room for them
     */
    static Storage allocate(Heap heap, long bytes) {
        Quota quota = heap.outsideQuota();
        boolean isReusable = bytes >= LEAST_SPARE_BYTES;
        long capacity = isReusable && quota.isUnlimited() ? roundedUp(bytes) : bytes;
        if (isReusable && heap.spares().take(capacity) instanceof Storage spare) {
            return spare;
        }
        if (!quota.hasRoomFor(capacity)) {
            throw Quota.exhausted();
        }
        Storage storage = fresh(capacity, heap.spares().missedBytes() > WORTH_CALLING_C);
        storage.owner = heap;
        storage.capacity = capacity;
        storage.isReusable = isReusable;
        quota.add(capacity);
        return storage;
    }

    private static long roundedUp(long bytes) {
        return Math.max(bytes, (bytes - 1 | Long.highestOneBit(bytes) / CAPACITIES_PER_DOUBLING - 1) + 1);
    }

    private static Storage fresh(long bytes, boolean prefersC) {
        try {
            if (bytes <= MAX_JAVA_BYTES) {
                return new Storage(new long[(int) Math.ceilDiv(bytes, 8)]);
            }
            Arena arena = Arena.ofShared();
            boolean usesC = prefersC && UntouchedPages.areAvailable();
            return new Storage(usesC ? UntouchedPages.allocate(arena, bytes) : arena.allocate(bytes, 16), arena::close);
        } catch (OutOfMemoryError | IllegalArgumentException tooLarge) {
            throw new HeapExhaustedException("the system has no room for a bigarray of " + bytes + " bytes");
        }
    }

    /** Follows the death of the last view. */
    void retire() {
        if (isReusable && owner != null) {
            owner.spares().keep(this);
        } else {
            free();
        }
    }

    @Override
    public long capacity() {
        return capacity;
    }

    @Override
    public void free() {
        if (release != null) {
            release.run();
        }
        if (owner != null) {
            owner.outsideQuota().add(-capacity);
        }
    }

    MemorySegment segment() {
        MemorySegment known = segment;
        if (known == null) {
            known = MemorySegment.ofArray(Objects.requireNonNull(words));
            segment = known;
        }
        return known;
    }

    byte getByte(long offset) {
        return words != null
                ? (byte) (words[(int) (offset >> 3)] >> (offset << 3))
                : segment().get(ValueLayout.JAVA_BYTE, offset);
    }

    void setByte(long offset, byte bits) {
        segment().set(ValueLayout.JAVA_BYTE, offset, bits);
    }

    /** The eight bytes at an offset that is a multiple of eight. */
    long getWord(long offset) {
        return words != null ? words[(int) (offset >> 3)] : segment().get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
    }

    void setWord(long offset, long bits) {
        if (words != null) {
            words[(int) (offset >> 3)] = bits;
        } else {
            segment().set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
        }
    }

    /** The signed integer of 1, 2, 4 or 8 bytes at any offset. */
    long get(long offset, int width) {
        int skipped = (int) offset & 7;
        if (words != null && skipped + width <= 8) {
            return words[(int) (offset >> 3)] << 64 - 8 * (skipped + width) >> 64 - 8 * width;
        }
        return switch (width) {
            case 8 -> segment().get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
            case 4 -> segment().get(ValueLayout.JAVA_INT_UNALIGNED, offset);
            case 2 -> segment().get(ValueLayout.JAVA_SHORT_UNALIGNED, offset);
            default -> getByte(offset);
        };
    }

    /** Stores the low bytes and leaves their neighbours alone, which another domain may be writing. */
    void set(long offset, int width, long bits) {
        if (width == 8 && (offset & 7) == 0) {
            setWord(offset, bits);
            return;
        }
        switch (width) {
            case 8 -> segment().set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
            case 4 -> segment().set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) bits);
            case 2 -> segment().set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short) bits);
            default -> setByte(offset, (byte) bits);
        }
    }

    /** Fills a range with copies of its first element, which has the given size. */
    void repeat(long start, int size, long bytes) {
        if (words != null && size <= 8 && ((start | bytes) & 7) == 0) {
            long word = get(start, size) & -1L >>> -8 * size;
            for (int bits = 8 * size; bits < Long.SIZE; bits *= 2) {
                word |= word << bits;
            }
            Arrays.fill(words, (int) (start >> 3), (int) (start + bytes >> 3), word);
        } else if (size == 1) {
            segment().asSlice(start, bytes).fill((byte) get(start, 1));
        } else {
            for (long filled = size; filled < bytes; filled += Math.min(filled, FILL_STEP)) {
                copy(start, this, start + filled, Math.min(Math.min(filled, FILL_STEP), bytes - filled));
            }
        }
    }

    /** Copies a range, which may overlap its target. */
    void copy(long from, Storage target, long to, long bytes) {
        if (words != null && target.words != null && ((from | to | bytes) & 7) == 0) {
            System.arraycopy(words, (int) (from >> 3), target.words, (int) (to >> 3), (int) (bytes >> 3));
        } else {
            MemorySegment.copy(segment(), from, target.segment(), to, bytes);
        }
    }
}
