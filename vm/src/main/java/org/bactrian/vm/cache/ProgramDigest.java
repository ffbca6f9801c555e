package org.bactrian.vm.cache;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.bactrian.loader.file.Image;
import org.bactrian.vm.link.Primitives;

/**
 * Sums up, in 64 bits, all that a program's register code and classes depend on. It joins two cyclic checks with different
 * polynomials, which the processor computes in a millisecond even in a JVM that has just started. That guards against
 * accidents only. It is enough because a cache holds only programs that its own user has run.
 */
final class ProgramDigest {
    /** The record that ends a jar without a comment, and where it has the size of the jar's directory. */
    private static final int END_RECORD_BYTES = 22;

    private static final int DIRECTORY_SIZE_AT = 12;

    private final CRC32 low = new CRC32();
    private final CRC32C high = new CRC32C();

    private ProgramDigest() {}

    /** For a program that the Bactrian in this jar runs. */
    static long of(Primitives primitives, Path jar) throws IOException {
        Image image = primitives.image();
        ProgramDigest digest = new ProgramDigest();
        digest.add(directoryOf(jar));
        digest.add(new byte[] {(byte) image.release().ordinal()});
        for (String name : List.of("CODE", "PRIM", "DATA", "DLLS")) {
            byte[] section = image.section(name);
            digest.add(section == null ? new byte[0] : section);
        }
        digest.add(String.join(" ", primitives.overriddenWeakPrimitives()).getBytes(StandardCharsets.ISO_8859_1));
        return digest.high.getValue() << Integer.SIZE | digest.low.getValue();
    }

    private void add(byte[] bytes) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            low.update(bytes.length >> shift);
            high.update(bytes.length >> shift);
        }
        low.update(bytes);
        high.update(bytes);
    }

    /** The directory has a checksum of each entry, so it tells builds apart whatever their files' times say. */
    private static byte[] directoryOf(Path jar) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(jar.toFile(), "r")) {
            long end = file.length() - END_RECORD_BYTES;
            file.seek(end + DIRECTORY_SIZE_AT);
            int size = Integer.reverseBytes(file.readInt());
            if (size <= 0 || size > end) {
                throw new IOException(jar + " has a comment, or is no jar");
            }
            byte[] directory = new byte[size];
            file.seek(end - size);
            file.readFully(directory);
            return directory;
        }
    }
}
