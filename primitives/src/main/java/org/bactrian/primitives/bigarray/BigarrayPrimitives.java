package org.bactrian.primitives.bigarray;

import java.util.Arrays;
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

    @Primitive("caml_ba_kind")
    static @Int int kind(Memory memory, long value) {
        return BigarrayValue.of(memory, value).kind();
    }

    @Primitive("caml_ba_layout")
    static boolean isFortran(Memory memory, long value) {
        return BigarrayValue.of(memory, value).fortran;
    }

    @Primitive("caml_ba_num_dims")
    static @Int int dimensionCount(Memory memory, long value) {
        return BigarrayValue.of(memory, value).dimensions.length;
    }

    @Primitive("caml_ba_dim")
    static @Int long dimension(Memory memory, long value, @Int long axis) {
        long[] dimensions = BigarrayValue.of(memory, value).dimensions;
        if (axis < 0 || axis >= dimensions.length) {
            throw Raise.invalidArgument("Bigarray.dim");
        }
        return dimensions[(int) axis];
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
        BigarrayValue array = BigarrayValue.of(memory, value);
        long[] dimensions = array.dimensions.length == 1 ? new long[] {array.dimensions[0]} : array.dimensions();
        int axis = array.fortran ? dimensions.length - 1 : 0;
        long skipped = array.fortran ? index - 1 : index;
        if (dimensions.length == 0 || skipped < 0 || length < 0 || skipped + length > dimensions[axis]) {
            throw Raise.invalidArgument("Bigarray.sub: bad sub-array");
        }
        dimensions[axis] = length;
        long firstElement = skipped;
        for (int other = 0; other < dimensions.length; other++) {
            firstElement *= other == axis ? 1 : dimensions[other];
        }
        return array.view(memory, array.fortran, dimensions, firstElement);
    }

    /** Fixes the indices that vary slowest. */
    @Primitive("caml_ba_slice")
    static long slice(Memory memory, long value, long indexArray) {
        BigarrayValue array = BigarrayValue.of(memory, value);
        long[] fixed = BigarrayValue.integers(memory, indexArray);
        int free = array.dimensions.length - fixed.length;
        if (free < 0) {
            throw Raise.invalidArgument("Bigarray.slice: too many indices");
        }
        long[] corner = new long[array.dimensions.length];
        Arrays.fill(corner, array.fortran ? 1 : 0);
        System.arraycopy(fixed, 0, corner, array.fortran ? free : 0, fixed.length);
        int firstFree = array.fortran ? 0 : fixed.length;
        long[] dimensions = Arrays.copyOfRange(array.dimensions, firstFree, firstFree + free);
        return array.view(memory, array.fortran, dimensions, array.element(corner));
    }

    @Primitive("caml_ba_reshape")
    static long reshape(Memory memory, long value, long shape) {
        BigarrayValue array = BigarrayValue.of(memory, value);
        long[] dimensions = shape(memory, shape, "Bigarray.reshape");
        if (BigarrayValue.byteSize(array.kind, dimensions) != array.byteSize()) {
            throw Raise.invalidArgument("Bigarray.reshape: size mismatch");
        }
        return array.view(memory, array.fortran, dimensions, 0);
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
        return array.view(memory, fortran, reversed, 0);
    }

    @Primitive(value = "caml_ba_blit", leaf = true)
    static void blit(Caller caller, long sourceValue, long targetValue) {
        BigarrayValue source = BigarrayValue.of(caller.memory(), sourceValue);
        BigarrayValue target = BigarrayValue.of(caller.memory(), targetValue);
        if (!Arrays.equals(source.dimensions, target.dimensions)) {
            throw Raise.invalidArgument("Bigarray.blit: dimension mismatch");
        }
        long size = Math.min(source.byteSize(), target.byteSize());
        if (size < BLOCKING_BYTES) {
            source.storage.copy(source.start, target.storage, target.start, size);
        } else {
            unlocked(caller, () -> source.storage.copy(source.start, target.storage, target.start, size));
        }
    }

    @Primitive(value = "caml_ba_fill", leaf = true)
    static void fill(Caller caller, long value, long element) {
        BigarrayValue array = BigarrayValue.of(caller.memory(), value);
        if (array.byteSize() >= BLOCKING_BYTES) {
            caller.prepareSafepoint();
        }
        if (array.byteSize() > 0) {
            array.kind.store(caller.memory(), array.storage, array.start, element);
            if (array.byteSize() < BLOCKING_BYTES) {
                array.storage.repeat(array.start, array.kind.size, array.byteSize());
            } else {
                unlocked(caller, () -> array.storage.repeat(array.start, array.kind.size, array.byteSize()));
            }
        }
    }

    private static void unlocked(Caller caller, Runnable copying) {
        caller.blocking(() -> {
            copying.run();
            return true;
        });
    }
}
