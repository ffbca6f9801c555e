package org.bactrian.primitives.bigarray;

import java.lang.foreign.MemorySegment;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * What the block of a bigarray says, as an object that needs no root. The frequent operations use {@link Views} instead.
 *
 * <p>Indices start at 0 in the C layout, where the last one varies fastest, and at 1 in the Fortran layout, where the
 * first one does.
 */
public final class BigarrayValue {
    public static final int MAX_DIMENSIONS = 16;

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
        Storage storage = Views.storage(memory, value);
        long[] dimensions = new long[Views.rank(memory, value)];
        for (int axis = 0; axis < dimensions.length; axis++) {
            dimensions[axis] = Views.dimension(memory, value, axis);
        }
        return new BigarrayValue(
                Views.kind(memory, value),
                Views.isFortran(memory, value),
                dimensions,
                storage,
                Views.start(memory, value));
    }

    /**
     * A new bigarray over memory that someone else provides.
     *
     * @param kind the number of a constructor of {@code Bigarray.kind}
     * @param release what to do when the last view has died
     */
    public static long over(
            Memory memory, int kind, boolean fortran, long[] dimensions, MemorySegment data, Runnable release) {
        return new BigarrayValue(Kind.of(kind), fortran, dimensions, new Storage(data, release), 0).wrap(memory, 0);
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

    /** Makes the first block of a new storage, which counts as so much memory for the collector's pace. */
    long wrap(Memory memory, long outsideBytes) {
        long block;
        try {
            block = memory.wrap(
                    BigarrayOperations.INSTANCE, storage, Views.DESCRIPTOR_WORDS + dimensions.length, outsideBytes);
        } catch (HeapExhaustedException full) {
            storage.retire();
            throw full;
        }
        Views.describe(memory, block, kind, fortran, start, byteSize);
        return withDimensions(memory, block, dimensions);
    }

    static long withDimensions(Memory memory, long view, long[] dimensions) {
        for (int axis = 0; axis < dimensions.length; axis++) {
            Views.setDimension(memory, view, axis, dimensions[axis]);
        }
        return view;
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

    long byteSize() {
        return byteSize;
    }

    /** The contents of an OCaml array of integers. */
    static long[] integers(Memory memory, long array) {
        long[] integers = new long[memory.wosize(array)];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = Values.toInt(memory.field(array, i));
        }
        return integers;
    }
}
