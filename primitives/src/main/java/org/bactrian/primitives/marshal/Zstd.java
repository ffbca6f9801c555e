package org.bactrian.primitives.marshal;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.primitives.zstd.ZstdFrames;

/**
 * Reads Zstandard in plain Java. It writes with zstd-jni, since only Zstandard's own compressor gives OCaml's bytes. Where
 * that library cannot be loaded, it writes frames that are not compressed.
 */
public final class Zstd implements Compression {
    @Override
    public byte[] compress(byte[] data, int start, int length) {
        try {
            return Library.compress(data, start, length);
        } catch (LinkageError | IllegalCallerException e) {
            return ZstdFrames.store(data, start, length);
        }
    }

    @Override
    public byte[] decompress(byte[] data, int start, int length, int expectedLength) {
        return ZstdFrames.decompress(data, start, length, expectedLength);
    }

    /** A class of its own, so that zstd-jni is loaded on first use. */
    private static final class Library {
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
    }
}
