package org.bactrian.primitives.bigarray;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Making bigarrays and views of them, and the operations on whole arrays. */
final class BigarrayPrimitives {
    /** While this many bytes or more are copied, other threads may run. */
    private static final long BLOCKING_BYTES = 1 << 20;

    private BigarrayPrimitives() {}

    @Primitive(value = "caml_ba_create", leaf = true)
    static long create(Caller caller, @Int int kind, boolean fortran, long dimensions) {
        Memory memory = caller.memory();
        long[] shape = shape(memory, dimensions, "Bigarray.create");
        OutsideRoom.require(caller, BigarrayValue.byteSize(kind, shape));
        BigarrayValue array = BigarrayValue.allocate(memory, Kind.of(kind), fortran, shape);
        return array.wrap(memory, array.byteSize());
    }

    private static long[] shape(Memory memory, long array, String function) {
        if (memory.wosize(array) > BigarrayValue.MAX_DIMENSIONS) {
            throw Raise.invalidArgument(function + ": bad number of dimensions");
        }
        long[] dimensions = BigarrayValue.integers(memory, array);
        for (long dimension : dimensions) {
            if (dimension < 0) {
                throw Raise.invalidArgument(function + ": negative dimension");
            }
        }
        return dimensions;
    }

    private static long checked(Memory memory, long value) {
        Views.storage(memory, value);
        return value;
    }

    @Primitive("caml_ba_kind")
    static @Int int kind(Memory memory, long value) {
        return Views.kind(memory, checked(memory, value)).ordinal();
    }

    @Primitive("caml_ba_layout")
    static boolean isFortran(Memory memory, long value) {
        return Views.isFortran(memory, checked(memory, value));
    }

    @Primitive("caml_ba_num_dims")
    static @Int int dimensionCount(Memory memory, long value) {
        return Views.rank(memory, checked(memory, value));
    }

    @Primitive("caml_ba_dim")
    static @Int long dimension(Memory memory, long value, @Int long axis) {
        if (axis < 0 || axis >= dimensionCount(memory, value)) {
            throw Raise.invalidArgument("Bigarray.dim");
        }
        return Views.dimension(memory, value, (int) axis);
    }

    @Primitive("caml_ba_dim_1")
    static @Int long firstDimension(Memory memory, long value) {
        return dimension(memory, value, 0);
    }

    @Primitive("caml_ba_dim_2")
    static @Int long secondDimension(Memory memory, long value) {
        return dimension(memory, value, 1);
    }

    @Primitive("caml_ba_dim_3")
    static @Int long thirdDimension(Memory memory, long value) {
        return dimension(memory, value, 2);
    }

    /** Restricts the dimension that varies slowest. */
    @Primitive("caml_ba_sub")
    static long sub(Memory memory, long value, @Int long index, @Int long length) {
        int rank = dimensionCount(memory, value);
        boolean fortran = Views.isFortran(memory, value);
        int axis = fortran ? rank - 1 : 0;
        long skipped = fortran ? index - 1 : index;
        if (rank == 0 || skipped < 0 || length < 0 || skipped + length > Views.dimension(memory, value, axis)) {
            throw Raise.invalidArgument("Bigarray.sub: bad sub-array");
        }
        long stride = elements(memory, value, fortran ? 0 : 1, rank - 1);
        long view = share(memory, value, 0, rank, skipped * stride, length * stride);
        Views.setDimension(memory, view, axis, length);
        return view;
    }

    /** Fixes the indices that vary slowest. */
    @Primitive("caml_ba_slice")
    static long slice(Memory memory, long value, long indices) {
        int fixed = memory.wosize(indices);
        int free = dimensionCount(memory, value) - fixed;
        if (free < 0) {
            throw Raise.invalidArgument("Bigarray.slice: too many indices");
        }
        boolean fortran = Views.isFortran(memory, value);
        int firstFree = fortran ? 0 : fixed;
        long row = Views.element(memory, value, indices, fortran ? free : 0);
        long stride = elements(memory, value, firstFree, free);
        if (stride == 0) {
            // The corner of the slice must itself be an element.
            throw Raise.indexOutOfBounds();
        }
        return share(memory, value, firstFree, free, row * stride, stride);
    }

    /** The product of so many dimensions. */
    private static long elements(Memory memory, long value, int firstAxis, int axes) {
        long elements = 1;
        for (int axis = firstAxis; axis < firstAxis + axes; axis++) {
            elements *= Views.dimension(memory, value, axis);
        }
        return elements;
    }

    /** A view with some of a bigarray's dimensions. */
    private static long share(Memory memory, long value, int firstAxis, int rank, long firstElement, long elements) {
        long view = Views.share(memory, value, rank, Views.isFortran(memory, value), firstElement, elements);
        for (int axis = 0; axis < rank; axis++) {
            Views.setDimension(memory, view, axis, Views.dimension(memory, value, firstAxis + axis));
        }
        return view;
    }

    /** A view of all of a bigarray's elements. */
    private static long rearranged(Memory memory, long value, boolean fortran, long[] dimensions) {
        long elements = elements(memory, value, 0, Views.rank(memory, value));
        long view = Views.share(memory, value, dimensions.length, fortran, 0, elements);
        return BigarrayValue.withDimensions(memory, view, dimensions);
    }

    @Primitive("caml_ba_reshape")
    static long reshape(Memory memory, long value, long shape) {
        BigarrayValue array = BigarrayValue.of(memory, value);
        long[] dimensions = shape(memory, shape, "Bigarray.reshape");
        if (BigarrayValue.byteSize(array.kind, dimensions) != array.byteSize()) {
            throw Raise.invalidArgument("Bigarray.reshape: size mismatch");
        }
        return rearranged(memory, value, array.fortran, dimensions);
    }

    @Primitive("caml_ba_change_layout")
    static long changeLayout(Memory memory, long value, boolean fortran) {
        BigarrayValue array = BigarrayValue.of(memory, value);
        if (array.fortran == fortran) {
            return value;
        }
        long[] reversed = new long[array.dimensions.length];
        for (int axis = 0; axis < reversed.length; axis++) {
            reversed[axis] = array.dimensions[reversed.length - 1 - axis];
        }
        return rearranged(memory, value, fortran, reversed);
    }

    @Primitive(value = "caml_ba_blit", leaf = true)
    static void blit(Caller caller, long source, long target) {
        Memory memory = caller.memory();
        Storage from = Views.storage(memory, source);
        Storage to = Views.storage(memory, target);
        int rank = Views.rank(memory, source);
        boolean agree = rank == Views.rank(memory, target);
        for (int axis = 0; agree && axis < rank; axis++) {
            agree = Views.dimension(memory, source, axis) == Views.dimension(memory, target, axis);
        }
        if (!agree) {
            throw Raise.invalidArgument("Bigarray.blit: dimension mismatch");
        }
        long sourceStart = Views.start(memory, source);
        long targetStart = Views.start(memory, target);
        long size = Math.min(Views.byteSize(memory, source), Views.byteSize(memory, target));
        if (size < BLOCKING_BYTES) {
            from.copy(sourceStart, to, targetStart, size);
        } else {
            unlocked(caller, () -> from.copy(sourceStart, to, targetStart, size));
        }
    }

    @Primitive(value = "caml_ba_fill", leaf = true)
    static void fill(Caller caller, long value, long element) {
        Memory memory = caller.memory();
        Storage storage = Views.storage(memory, value);
        Kind kind = Views.kind(memory, value);
        long start = Views.start(memory, value);
        long size = Views.byteSize(memory, value);
        if (size >= BLOCKING_BYTES) {
            caller.prepareSafepoint();
            kind.store(memory, storage, start, element);
            unlocked(caller, () -> storage.repeat(start, kind.size, size));
        } else if (size > 0) {
            kind.store(memory, storage, start, element);
            storage.repeat(start, kind.size, size);
        }
    }

    private static void unlocked(Caller caller, Runnable copying) {
        caller.blocking(() -> {
            copying.run();
            return true;
        });
    }
}
