package org.bactrian.libraries.unix;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.UnixCall;

/** {@code Unix.map_file}. */
final class MapFilePrimitives {
    /** As the outermost dimension: as many as the file holds. */
    private static final long UNKNOWN = -1;

    private MapFilePrimitives() {}

    @Primitive("caml_unix_map_file_bytecode")
    static long map(
            Caller caller,
            @Int int descriptor,
            @Int int kind,
            boolean fortran,
            boolean shared,
            long dimensionArray,
            @Unboxed(BoxedInteger.INT64) long start) {
        long[] dimensions = dimensions(caller.memory(), dimensionArray, fortran);
        int outermost = fortran ? dimensions.length - 1 : 0;
        UnixCall call = new UnixCall(caller, "map_file");
        long fileSize = StatusPrimitives.status(call, descriptor).getLong(Abi.Statx.SIZE);
        if (dimensions[outermost] == UNKNOWN) {
            dimensions[outermost] = 1;
            dimensions[outermost] = slices(caller, fileSize, start, size(call, kind, dimensions));
        }
        long size = size(call, kind, dimensions);
        if ((start < 0 || start + size < 0) && caller.release().checksMappedSizes()) {
            throw Raise.failure("Unix.map_file: array too big to fit in the file");
        }
        Arena arena = Arena.ofShared();
        MemorySegment data = call.withDescriptor(descriptor, (posix, real) -> {
            if (fileSize < start + size) {
                posix.call("pwrite", real, new byte[1], 1, start + size - 1);
            }
            return size == 0 ? arena.allocate(0, Long.BYTES) : posix.map(real, start, size, shared, arena);
        });
        Memory memory = caller.memory();
        long array = BigarrayValue.overFile(memory, kind, fortran, dimensions, data, arena::close);
        if (memory.isSampling() && caller.release().samplesMappedFiles()) {
            memory.sampler().allocatedOutside(array, size, Sampler.Source.MAPPED_FILE);
        }
        return array;
    }

    private static long[] dimensions(Memory memory, long array, boolean fortran) {
        long[] dimensions = new long[memory.wosize(array)];
        if (dimensions.length < 1 || dimensions.length > BigarrayValue.MAX_DIMENSIONS) {
            throw Raise.invalidArgument("Unix.map_file: bad number of dimensions");
        }
        for (int i = 0; i < dimensions.length; i++) {
            dimensions[i] = Values.toInt(memory.field(array, i));
            if (dimensions[i] < (i == (fortran ? dimensions.length - 1 : 0) ? UNKNOWN : 0)) {
                throw Raise.invalidArgument("Unix.map_file: negative dimension");
            }
        }
        return dimensions;
    }

    private static long size(UnixCall call, int kind, long[] dimensions) {
        try {
            return Arrays.stream(dimensions).reduce(BigarrayValue.elementSize(kind), Math::multiplyExact);
        } catch (ArithmeticException _) {
            throw call.caller().release().checksMappedSizes()
                    ? Raise.failure("Unix.map_file: array too big to fit in memory")
                    : call.failure(Errno.EOVERFLOW.error());
        }
    }

    private static long slices(Caller caller, long fileSize, long start, long sliceSize) {
        if (fileSize < start) {
            throw Raise.failure("Unix.map_file: file position exceeds file size");
        }
        if (sliceSize == 0 && caller.release().checksMappedSizes()) {
            return 0;
        }
        if (sliceSize == 0 || (fileSize - start) % sliceSize != 0) {
            throw Raise.failure("Unix.map_file: file size doesn't match array dimensions");
        }
        return (fileSize - start) / sliceSize;
    }
}
