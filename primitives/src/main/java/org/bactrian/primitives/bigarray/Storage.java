package org.bactrian.primitives.bigarray;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.bactrian.gc.Quota;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a bigarray and its views share, which hold little-endian scalars.
 *
 * <p>A small one is a Java array, which is cheap to make and to drop. A large one is native memory of a shared arena:
 * the JVM's cap on direct memory does not count that, it is freed the moment the last view dies, and an access that
 * comes too late throws instead of crashing.
 */
final class Storage {
    /** Closing a shared arena stops every Java thread for a moment, which only a large array can repay. */
    private static final long MAX_JAVA_BYTES = 256 << 10;

    private final long @Nullable [] words;
    private final @Nullable Runnable release;

    /** It is set before the first view is made. */
    boolean mapsFile;

    private final AtomicInteger views = new AtomicInteger();

    /** For a Java array it is made on first use: reading, and writing whole words, do without it. */
    private @Nullable MemorySegment segment;

    private Storage(long[] words, @Nullable Runnable release) {
        this.words = words;
        this.release = release;
    }

    Storage(MemorySegment segment, Runnable release) {
        this.words = null;
        this.segment = segment;
        this.release = release;
    }

    /** @throws Raise {@code Out_of_memory} */
    static Storage allocate(long bytes) {
        try {
            if (bytes <= MAX_JAVA_BYTES) {
                return new Storage(new long[(int) Math.ceilDiv(bytes, 8)], null);
            }
            Arena arena = Arena.ofShared();
            return new Storage(arena.allocate(bytes, 16), arena::close);
        } catch (OutOfMemoryError | IllegalArgumentException tooLarge) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    /** Storage that counts against a quota until its last view dies. */
    static Storage allocate(long bytes, Quota quota) {
        if (quota.isUnlimited()) {
            return allocate(bytes);
        }
        if (!quota.hasRoomFor(bytes)) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        Storage plain = allocate(bytes);
        plain.addView();
        quota.add(bytes);
        Runnable release = () -> {
            plain.dropView();
            quota.add(-bytes);
        };
        return plain.words != null ? new Storage(plain.words, release) : new Storage(plain.segment(), release);
    }

    void addView() {
        views.incrementAndGet();
    }

    void dropView() {
        if (views.decrementAndGet() == 0 && release != null) {
            release.run();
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
            default -> segment().get(ValueLayout.JAVA_BYTE, offset);
        };
    }

    /** Stores the low bytes and leaves their neighbours alone, which another domain may be writing. */
    void set(long offset, int width, long bits) {
        if (words != null && width == 8 && (offset & 7) == 0) {
            words[(int) (offset >> 3)] = bits;
            return;
        }
        switch (width) {
            case 8 -> segment().set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
            case 4 -> segment().set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) bits);
            case 2 -> segment().set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short) bits);
            default -> segment().set(ValueLayout.JAVA_BYTE, offset, (byte) bits);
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
