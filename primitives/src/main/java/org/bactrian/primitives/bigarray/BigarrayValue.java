package org.bactrian.primitives.bigarray;

import java.lang.foreign.MemorySegment;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * One view: a kind, a layout and dimensions over consecutive bytes of a {@link Storage}. It never changes.
 *
 * <p>Indices start at 0 in the C layout, where the last one varies fastest, and at 1 in the Fortran layout, where the
 * first one does.
 */
public final class BigarrayValue {
    public static final int MAX_DIMENSIONS = 16;

    /** The words of C's descriptor before its dimensions. Our block is as large, so that {@code Obj} sees the same. */
    static final int DESCRIPTOR_WORDS = 4;

    final Kind kind;
    final boolean fortran;
    final long[] dimensions;
    final Storage storage;

    /** The offset of the first element in the storage. */
    final long start;

    private final long byteSize;

    private BigarrayValue(Kind kind, boolean fortran, long[] dimensions, Storage storage, long start) {
        this.kind = kind;
        this.fortran = fortran;
        this.dimensions = dimensions;
        this.storage = storage;
        this.start = start;
        byteSize = byteSize(kind, dimensions);
    }

    /** @throws FatalError if the value is not a bigarray */
    public static BigarrayValue of(Memory memory, long value) {
        // Where HotSpot does not inline the general test of a class, it is a third of an element's access.
        return memory.wrapped(value) instanceof BigarrayValue array ? array : memory.unwrap(value, BigarrayValue.class);
    }

    /**
     * A new bigarray over memory that someone else provides.
     *
     * @param kind the number of a constructor of {@code Bigarray.kind}
     * @param release what to do when the last view has died
     */
    public static long over(
            Memory memory, int kind, boolean fortran, long[] dimensions, MemorySegment data, Runnable release) {
        return new BigarrayValue(Kind.of(kind), fortran, dimensions.clone(), new Storage(data, release), 0)
                .wrap(memory, 0);
    }

    /** {@link #over} a file that is mapped into memory. */
    public static long overFile(
            Memory memory, int kind, boolean fortran, long[] dimensions, MemorySegment data, Runnable release) {
        long array = over(memory, kind, fortran, dimensions, data, release);
        of(memory, array).storage.mapsFile = true;
        return array;
    }

    public boolean isMappedFile() {
        return storage.mapsFile;
    }

    /** The bytes in an element of the kind with this number. */
    public static int elementSize(int kind) {
        return Kind.of(kind).size;
    }

    /** The size of such an array with the kind of this number, or -1 if there can be none. */
    public static long byteSize(int kind, long[] dimensions) {
        return dimensions.length > MAX_DIMENSIONS ? -1 : byteSize(Kind.of(kind), dimensions);
    }

    /** @throws HeapExhaustedException if there is no room for it */
    static BigarrayValue allocate(Memory memory, Kind kind, boolean fortran, long[] dimensions) {
        long bytes = byteSize(kind, dimensions);
        if (bytes < 0) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        return new BigarrayValue(kind, fortran, dimensions, Storage.allocate(memory.heap(), bytes), 0);
    }

    /** The size of such an array, or -1 if it overflows. */
    static long byteSize(Kind kind, long[] dimensions) {
        long elements = 1;
        for (long dimension : dimensions) {
            if (dimension < 0 || Math.unsignedMultiplyHigh(elements, dimension) != 0) {
                return -1;
            }
            elements *= dimension;
        }
        return Long.numberOfLeadingZeros(elements) <= Integer.numberOfTrailingZeros(kind.size)
                ? -1
                : elements * kind.size;
    }

    /** Puts the view in a custom block, which counts as so much memory for the collector's pace. */
    long wrap(Memory memory, long outsideBytes) {
        storage.addView(memory);
        try {
            return memory.wrap(BigarrayOperations.INSTANCE, this, DESCRIPTOR_WORDS + dimensions.length, outsideBytes);
        } catch (HeapExhaustedException full) {
            storage.dropView(memory);
            throw full;
        }
    }

    /** A new bigarray that shares this one's data from the element with this number on. */
    long view(Memory memory, boolean viewFortran, long[] viewDimensions, long firstElement) {
        // A view has no data of its own, but a full quota must refuse it all the same.
        memory.heap().outsideQuota().take(0);
        return new BigarrayValue(kind, viewFortran, viewDimensions, storage, offset(firstElement)).wrap(memory, 0);
    }

    /** The elements, shared and not copied. The segment must not be used once the last view has died. */
    public MemorySegment bytes() {
        return storage.segment().asSlice(start, byteSize());
    }

    /** {@link #bytes} for a caller that may keep them too long. Using them may then throw, but reaches no other array. */
    public MemorySegment export() {
        storage.isReusable = false;
        return bytes();
    }

    /** The number of its constructor in {@code Bigarray.kind}. */
    public int kind() {
        return kind.ordinal();
    }

    public boolean isFortran() {
        return fortran;
    }

    public long[] dimensions() {
        return dimensions.clone();
    }

    /** Word {@code index} of an array of 64-bit elements. */
    public long word(int index) {
        return storage.get(start + 8L * index, 8);
    }

    public void setWord(int index, long word) {
        storage.set(start + 8L * index, 8, word);
    }

    long byteSize() {
        return byteSize;
    }

    /** Where the element with this number is in the storage. */
    long offset(long element) {
        return start + element * kind.size;
    }

    /** An index along an axis, checked and counted from zero. */
    long position(int axis, long index) {
        long position = fortran ? index - 1 : index;
        if (position < 0 || position >= dimensions[axis]) {
            throw Raise.indexOutOfBounds();
        }
        return position;
    }

    /** The number of the element with these indices, one for each dimension. */
    long element(long[] indices) {
        long element = 0;
        for (int i = 0; i < indices.length; i++) {
            int axis = fortran ? indices.length - 1 - i : i;
            element = element * dimensions[axis] + position(axis, indices[axis]);
        }
        return element;
    }

    /** The kind and the layout in one number, as Marshal writes them. */
    int flags() {
        return kind() | (fortran ? BigarrayCodec.FORTRAN_FLAG : 0);
    }

    /** The contents of an OCaml array of integers. */
    static long[] integers(Memory memory, long array) {
        memory.borrow((long) Long.BYTES * memory.wosize(array));
        long[] integers = new long[memory.wosize(array)];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = Values.toInt(memory.field(array, i));
        }
        return integers;
    }
}
