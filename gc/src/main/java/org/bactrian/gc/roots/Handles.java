package org.bactrian.gc.roots;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Pair;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The Java objects that custom blocks wrap. Field 1 of such a block is a handle: a {@link Pair} of a serial number and
 * an index into this table. The serial number makes a copy of the block that outlives the original harmless.
 */
public final class Handles {
    /** Set in the handle of a block that is in a remembered set. */
    private static final long CHANGED = 1L << 31;

    /** The boxed integers have the first kinds of custom block, up to this number. */
    private static final int LAST_BOXED_INTEGER = 4;

    /** What a further block of one object takes in the collector's tables, which double as they grow. */
    public static final int SHARER_BYTES = 96;

    private static final int FIRST_CAPACITY = 16;

    private volatile @Nullable Object[] objects = new Object[FIRST_CAPACITY];
    private volatile int[] serials = new int[FIRST_CAPACITY];
    /** For each object, how many blocks wrap it besides the first. */
    private int[] sharers = new int[FIRST_CAPACITY];

    private final LongList unused = new LongList();
    private int size;
    private int lastSerial;

    private final LongConsumer quota;

    /** It stays empty in a heap without a cap. */
    private final LongList charges = new LongList();

    public Handles(LongConsumer quota) {
        this.quota = quota;
    }

    /** A quick test that rules out all but a few of the blocks that wrap nothing, the boxed integers above all. */
    public static boolean mayBeWrapper(long header, long firstField) {
        return Header.tag(header) == Tag.CUSTOM && firstField > LAST_BOXED_INTEGER && Header.wosize(header) > 1;
    }

    /** Notes that a wrapped object has changed, and returns whether that is news. */
    public static boolean noteChange(long[] words, long block) {
        long handle = words[Values.index(block) + 1];
        words[Values.index(block) + 1] = handle | CHANGED;
        return (handle & CHANGED) == 0;
    }

    public static void forgetChange(long[] words, long block) {
        words[Values.index(block) + 1] &= ~CHANGED;
    }

    /** Adds an object while there is only one domain, in a heap without a cap. */
    public long addAlone(Object object) {
        int index = unused.isEmpty() ? newIndex() : (int) unused.removeLast();
        lastSerial = lastSerial == Integer.MAX_VALUE ? 1 : lastSerial + 1;
        objects[index] = object;
        serials[index] = lastSerial;
        return Pair.of(lastSerial, index);
    }

    private int newIndex() {
        if (size == objects.length) {
            sharers = Arrays.copyOf(sharers, 2 * size);
            serials = Arrays.copyOf(serials, 2 * size);
            objects = Arrays.copyOf(objects, 2 * size);
        }
        return size++;
    }

    /** The object, or null if the word is not the handle of one. */
    @Nullable
    public Object get(long handle) {
        int index = index(handle);
        @Nullable Object[] table = objects;
        return index < table.length && serials[index] == Pair.first(handle) ? table[index] : null;
    }

    /** Adds an object for which so many bytes have been counted against the quota. Removing it gives them back. */
    public synchronized long add(Object object, long bytes) {
        long handle = addAlone(object);
        if (bytes > 0) {
            if (index(handle) == charges.size()) {
                charges.add(0);
            }
            charges.set(index(handle), bytes);
        }
        return handle;
    }

    /** Notes that one more block has a handle, while there is only one domain. */
    public void shareAlone(long handle) {
        sharers[index(handle)]++;
    }

    public synchronized void share(long handle) {
        shareAlone(handle);
    }

    /** Notes the death of a block, if others have its handle too, and says whether they do. */
    public boolean unshare(long handle) {
        if (sharers[index(handle)] == 0) {
            return false;
        }
        sharers[index(handle)]--;
        quota.accept(-SHARER_BYTES);
        return true;
    }

    /** Every other domain must stand still. */
    public void remove(long handle) {
        int index = index(handle);
        objects[index] = null;
        unused.add(index);
        if (index < charges.size()) {
            quota.accept(-charges.get(index));
        }
    }

    private static int index(long handle) {
        return Pair.second(handle & ~CHANGED);
    }

    /** Scans the object that the block wraps, if it is {@link Roots}. */
    public void scan(long[] words, long block, Roots.Visitor visitor) {
        if (get(words[Values.index(block) + 1]) instanceof Roots roots) {
            roots.scan(visitor);
        }
    }
}
