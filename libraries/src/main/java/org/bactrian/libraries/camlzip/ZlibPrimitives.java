package org.bactrian.libraries.camlzip;

import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;

/** Compressing, expanding and checksums. Where zlib fails they raise {@code Zlib.Error}. */
final class ZlibPrimitives {
    private static final List<ZlibStream.Flush> FLUSHES = List.of(ZlibStream.Flush.values());

    private ZlibPrimitives() {}

    @Primitive(value = "camlzip_deflateInit", leaf = true)
    static long deflateInit(Caller caller, @Int int level, boolean header) {
        if (!CompressingStream.isLevel(level)) {
            throw error(caller, "Zlib.deflateInit", "");
        }
        return ZlibStreams.open(
                caller,
                CompressingStream.NATIVE_BYTES,
                quota -> new CompressingStream(quota, new Deflater(level, !header)));
    }

    @Primitive(value = "camlzip_deflate_bytecode", leaf = true)
    static long deflate(
            Caller caller,
            long stream,
            long source,
            @Int long from,
            @Int long available,
            long target,
            @Int long to,
            @Int long room,
            @Int int flush) {
        ZlibRange input = new ZlibRange(caller.memory(), source, from, available);
        ZlibRange output = new ZlibRange(caller.memory(), target, to, room);
        return run(caller, "Zlib.deflate", CompressingStream.class, stream, input, output, flush);
    }

    @Primitive(value = "camlzip_deflateEnd", leaf = true)
    static void deflateEnd(Caller caller, long stream) {
        end(caller, "Zlib.deflateEnd", CompressingStream.class, stream);
    }

    @Primitive(value = "camlzip_inflateInit", leaf = true)
    static long inflateInit(Caller caller, boolean header) {
        return ZlibStreams.open(
                caller, ExpandingStream.NATIVE_BYTES, quota -> new ExpandingStream(quota, new Inflater(!header)));
    }

    @Primitive(value = "camlzip_inflate_bytecode", leaf = true)
    static long inflate(
            Caller caller,
            long stream,
            long source,
            @Int long from,
            @Int long available,
            long target,
            @Int long to,
            @Int long room,
            @Int int flush) {
        ZlibRange input = new ZlibRange(caller.memory(), source, from, available);
        ZlibRange output = new ZlibRange(caller.memory(), target, to, room);
        return run(caller, "Zlib.inflate", ExpandingStream.class, stream, input, output, flush);
    }

    @Primitive(value = "camlzip_inflateEnd", leaf = true)
    static void inflateEnd(Caller caller, long stream) {
        end(caller, "Zlib.inflateEnd", ExpandingStream.class, stream);
    }

    /** Debian's addition. It expands a whole stream, and says whether that was sound and fitted. */
    @Primitive(value = "camlzip_uncompress", leaf = true)
    static boolean uncompress(Caller caller, long target, @Int long room, long source, @Int long available) {
        Memory memory = caller.memory();
        ZlibRange input = new ZlibRange(memory, source, 0, available);
        ZlibRange output = new ZlibRange(memory, target, 0, room);
        try (ZlibStream stream = new ExpandingStream(memory.heap().outsideQuota(), new Inflater())) {
            return stream.run(caller, ExpandingStream.class, input, output, ZlibStream.Flush.FINISH);
        } catch (ZlibException _) {
            return false;
        }
    }

    @Primitive("camlzip_update_crc32")
    static @Unboxed(BoxedInteger.INT32) int updateCrc(
            Memory memory, @Unboxed(BoxedInteger.INT32) int crc, long string, @Int long offset, @Int long length) {
        return ContinuedCrc.of(crc, new ZlibRange(memory, string, offset, length));
    }

    /** Returns whether the stream is complete, and how many bytes were read and written. */
    private static long run(
            Caller caller,
            String function,
            Class<? extends ZlibStream> direction,
            long stream,
            ZlibRange input,
            ZlibRange output,
            int flush) {
        Memory memory = caller.memory();
        try {
            boolean complete =
                    memory.unwrap(stream, ZlibStream.class).run(caller, direction, input, output, FLUSHES.get(flush));
            return memory.tuple(Values.ofBool(complete), Values.ofInt(input.used()), Values.ofInt(output.used()));
        } catch (ZlibException failure) {
            throw error(caller, function, String.valueOf(failure.getMessage()));
        }
    }

    private static void end(Caller caller, String function, Class<? extends ZlibStream> direction, long stream) {
        try {
            caller.memory().unwrap(stream, ZlibStream.class).end(direction);
        } catch (ZlibException failure) {
            throw error(caller, function, String.valueOf(failure.getMessage()));
        }
    }

    private static Raise error(Caller caller, String function, String message) {
        long constructor = caller.namedValue("Zlib.Error");
        if (constructor == Values.NULL) {
            return Raise.invalidArgument("Exception Zlib.Error not initialized");
        }
        Memory memory = caller.memory();
        return Raise.value(
                memory.tuple(constructor, Strings.ofLatin1(memory, function), Strings.ofLatin1(memory, message)));
    }
}
