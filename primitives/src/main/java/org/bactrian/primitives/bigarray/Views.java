package org.bactrian.primitives.bigarray;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;

/**
 * The custom block of a bigarray: a kind, a layout and dimensions over consecutive bytes of a {@link Storage}. All views
 * of one storage share its handle, so that a new one makes no Java object.
 *
 * <pre>
 * | operations | handle | start | byte size | flags | dimension 0 | dimension 1 | ...
 * </pre>
 *
 * <p>It is as large as C's block, so that {@code Obj} sees the same. Every other method trusts that {@link #storage} has
 * accepted the block. A program that overwrites its fields still reaches nothing outside the storage.
 */
final class Views {
    /** The words of data before the dimensions. */
    static final int DESCRIPTOR_WORDS = 4;

    static final int FORTRAN_FLAG = 0x100;
    static final int KIND_MASK = 0xFF;

    private static final int START = 2;
    private static final int BYTE_SIZE = 3;
    private static final int FLAGS = 4;
    private static final int DIMENSIONS = 5;

    private Views() {}

    /** @throws FatalError if the value is not a bigarray */
    static Storage storage(Memory memory, long value) {
        // Where HotSpot does not inline the general test of a class, it is a third of an element's access.
        return memory.wrapped(value) instanceof Storage storage ? storage : memory.unwrap(value, Storage.class);
    }

    /** The offset of the first element in the storage. */
    static long start(Memory memory, long view) {
        return memory.field(view, START);
    }

    static long byteSize(Memory memory, long view) {
        return memory.field(view, BYTE_SIZE);
    }

    static Kind kind(Memory memory, long view) {
        return Kind.of((int) memory.field(view, FLAGS) & KIND_MASK);
    }

    static boolean isFortran(Memory memory, long view) {
        return (memory.field(view, FLAGS) & FORTRAN_FLAG) != 0;
    }

    static int rank(Memory memory, long view) {
        return memory.wosize(view) - DIMENSIONS;
    }

    static long dimension(Memory memory, long view, int axis) {
        return memory.field(view, DIMENSIONS + axis);
    }

    /** An index along an axis, checked and counted from zero. */
    static long position(Memory memory, long view, int axis, long index) {
        long position = isFortran(memory, view) ? index - 1 : index;
        if (position < 0 || position >= dimension(memory, view, axis)) {
            throw Raise.indexOutOfBounds();
        }
        return position;
    }

    /** The number of an element among those of some axes in a row, given an OCaml array with an index for each. */
    static long element(Memory memory, long view, long indices, int firstAxis) {
        int count = memory.wosize(indices);
        long element = 0;
        for (int i = 0; i < count; i++) {
            int which = isFortran(memory, view) ? count - 1 - i : i;
            long position = position(memory, view, firstAxis + which, Values.toInt(memory.field(indices, which)));
            element = element * dimension(memory, view, firstAxis + which) + position;
        }
        return element;
    }

    /** A new view of the same kind from the element with this number on, which {@link #setDimension} must complete. */
    static long share(Memory memory, long view, int rank, boolean fortran, long firstElement, long elements) {
        Kind kind = kind(memory, view);
        long shared = memory.share(view, DESCRIPTOR_WORDS + rank);
        describe(memory, shared, kind, fortran, start(memory, view) + firstElement * kind.size, elements * kind.size);
        return shared;
    }

    static void describe(Memory memory, long view, Kind kind, boolean fortran, long start, long byteSize) {
        memory.initialize(view, START, start);
        memory.initialize(view, BYTE_SIZE, byteSize);
        memory.initialize(view, FLAGS, flags(kind, fortran));
    }

    static void setDimension(Memory memory, long view, int axis, long dimension) {
        memory.initialize(view, DIMENSIONS + axis, dimension);
    }

    /** The kind and the layout in one number, as Marshal writes them too. */
    static int flags(Kind kind, boolean fortran) {
        return kind.ordinal() | (fortran ? FORTRAN_FLAG : 0);
    }
}
