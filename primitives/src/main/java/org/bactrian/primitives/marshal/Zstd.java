package org.bactrian.primitives.marshal;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.MarshalException;

/** Compression by zstd-jni, whose classes and native library are loaded on first use. */
public final class Zstd implements Compression {
    @Override
    public byte[] compress(byte[] data, int start, int length) {
        try {
            return Library.compress(data, start, length);
        } catch (LinkageError e) {
            throw unavailable(e);
        }
    }

    @Override
    public byte[] decompress(byte[] data, int start, int length, int expectedLength) {
        try {
            return Library.decompress(data, start, length, expectedLength);
        } catch (LinkageError e) {
            throw unavailable(e);
        }
    }

    private static MarshalException unavailable(LinkageError cause) {
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return MarshalException.failure("compression needs zstd-jni, which cannot be loaded: " + reason);
    }

    private static final class Library {
        /** A claim of more than this many bytes for each one is believed only as the bytes arrive. */
        private static final long PLAUSIBLE_RATIO = 64;

        private Library() {}

        /** As a stream of unknown length at the default level, which is how OCaml does it. */
        static byte[] compress(byte[] data, int start, int length) {
            ByteArrayOutputStream compressed = new ByteArrayOutputStream();
            try (OutputStream output = new ZstdOutputStreamNoFinalizer(compressed)) {
                output.write(data, start, length);
            } catch (IOException e) {
                throw MarshalException.failure("compression error");
            }
            return compressed.toByteArray();
        }

        static byte[] decompress(byte[] data, int start, int length, int expectedLength) {
            try {
                if (expectedLength <= PLAUSIBLE_RATIO * length) {
                    return atOnce(data, start, length, expectedLength);
                }
                return gradually(data, start, length, expectedLength);
            } catch (IOException | ZstdException e) {
                throw MarshalException.failure("decompression error");
            }
        }

        private static byte[] atOnce(byte[] data, int start, int length, int expectedLength) throws IOException {
            byte[] plain = new byte[expectedLength];
            try (ZstdDecompressCtx context = new ZstdDecompressCtx()) {
                if (context.decompressByteArray(plain, 0, expectedLength, data, start, length) != expectedLength) {
                    throw new IOException("too few bytes");
                }
            }
            return plain;
        }

        private static byte[] gradually(byte[] data, int start, int length, int expectedLength) throws IOException {
            try (InputStream input = new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(data, start, length))) {
                byte[] plain = input.readNBytes(expectedLength);
                if (plain.length != expectedLength || input.read() >= 0) {
                    throw new IOException("too few or too many bytes");
                }
                return plain;
            }
        }
    }
}
