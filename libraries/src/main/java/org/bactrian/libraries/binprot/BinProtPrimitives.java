package org.bactrian.libraries.binprot;

import java.lang.foreign.MemorySegment;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Copying to and from buffers, which are bigarrays. A position comes before the thing that it is in. */
final class BinProtPrimitives {
    private BinProtPrimitives() {}

    @Primitive("bin_prot_blit_buf_stub")
    static void copy(Memory memory, @Int long from, long source, @Int long to, long target, @Int long length) {
        BigarrayBytes.copy(memory, source, from, target, to, length);
    }

    @Primitive({"bin_prot_blit_string_buf_stub", "bin_prot_blit_bytes_buf_stub"})
    static void writeString(Memory memory, @Int long from, long string, @Int long to, long buffer, @Int long length) {
        BigarrayBytes.copyFromString(memory, string, from, buffer, to, length);
    }

    @Primitive("bin_prot_blit_buf_bytes_stub")
    static void readString(Memory memory, @Int long from, long buffer, @Int long to, long bytes, @Int long length) {
        BigarrayBytes.copyToString(memory, buffer, from, bytes, to, length);
    }

    @Primitive("bin_prot_blit_float_array_buf_stub")
    static void writeFloats(Memory memory, @Int long from, long array, @Int long to, long buffer, @Int long count) {
        MemorySegment source = floats(memory, array, from, count);
        BigarrayBytes.slice(memory, buffer, to, source.byteSize()).copyFrom(source);
    }

    @Primitive("bin_prot_blit_buf_float_array_stub")
    static void readFloats(Memory memory, @Int long from, long buffer, @Int long to, long array, @Int long count) {
        MemorySegment target = floats(memory, array, to, count);
        target.copyFrom(BigarrayBytes.slice(memory, buffer, from, target.byteSize()));
    }

    /** A view of part of a flat array of floats, which lasts until the next allocation. No other block has such a part. */
    private static MemorySegment floats(Memory memory, long array, long first, long count) {
        Bounds.check(first, count, memory.hasTag(array, Tag.DOUBLE_ARRAY) ? memory.wosize(array) : 0);
        return MemorySegment.ofArray(memory.words).asSlice(array + Double.BYTES * first, Double.BYTES * count);
    }
}
