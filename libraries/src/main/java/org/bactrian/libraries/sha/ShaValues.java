package org.bactrian.libraries.sha;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.digest.PaddedHash;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** Makes and reads the abstract blocks of contexts and digests. */
final class ShaValues {
    private static final int CHUNK_BYTES = 1 << 16;

    /** Every digest has room for the longest. */
    private static final int DIGEST_WORDS = 8;

    private ShaValues() {}

    static long newContext(Memory memory, PaddedHash function) {
        long context = memory.allocateFilled(function.contextBytes() / 8 + 1, Tag.ABSTRACT, 0);
        function.start(memory, context);
        return context;
    }

    static long copy(Memory memory, long context) {
        int size = memory.wosize(context);
        long copy = memory.allocate(size, Tag.ABSTRACT);
        System.arraycopy(memory.words, Values.index(context), memory.words, Values.index(copy), size);
        return copy;
    }

    static long digest(Memory memory, byte[] bytes) {
        long digest = memory.allocateFilled(DIGEST_WORDS, Tag.ABSTRACT, 0);
        Strings.write(memory, digest, 0, bytes, 0, bytes.length);
        return digest;
    }

    static byte[] bytes(Memory memory, PaddedHash function, long digest) {
        byte[] bytes = new byte[function.digestBytes()];
        Bounds.check(0, bytes.length, 8L * memory.wosize(digest));
        Strings.read(memory, digest, 0, bytes, 0, bytes.length);
        return bytes;
    }

    static byte[] hexadecimal(Memory memory, PaddedHash function, long digest) {
        return ByteStrings.bytes(HexFormat.of().formatHex(bytes(memory, function, digest)));
    }

    static boolean areEqual(Memory memory, PaddedHash function, long left, long right) {
        return MessageDigest.isEqual(bytes(memory, function, left), bytes(memory, function, right));
    }

    static long ofBinary(Memory memory, PaddedHash function, byte[] bytes) {
        if (bytes.length < function.digestBytes()) {
            throw Raise.invalidArgument("Sha.of_bin: too few bytes for a digest");
        }
        return digest(memory, Arrays.copyOf(bytes, function.digestBytes()));
    }

    /**
     * As in C, a text of the wrong length gives no bytes, and any other gives those before its first bad pair of digits.
     * The rest are zeros, where C leaves whatever was in memory.
     */
    static long ofHexadecimal(Memory memory, PaddedHash function, String text) {
        int end = 0;
        while (text.length() == 2 * function.digestBytes()
                && end < text.length()
                && HexFormat.isHexDigit(text.charAt(end))) {
            end++;
        }
        return digest(memory, HexFormat.of().parseHex(text, 0, end & -2));
    }

    /** A string as C sees it, which is up to its first NUL. */
    static String text(byte[] bytes) {
        String text = ByteStrings.of(bytes);
        return ByteStrings.hasNoNul(text) ? text : text.substring(0, text.indexOf(0));
    }

    /** No context of a file's digest reaches the program, so the JDK can compute it, while other threads run. */
    static long ofFile(Caller caller, PaddedHash function, byte[] name) {
        String path = text(name);
        OperatingSystem os = caller.os();
        try {
            int size = function.digestBytes();
            MessageDigest digest = MessageDigest.getInstance(size == 20 ? "SHA-1" : "SHA-" + 8 * size);
            int descriptor = SystemCalls.restarting(caller, () -> os.open(path, Abi.O_RDONLY | Abi.O_CLOEXEC, 0));
            try {
                byte[] chunk = new byte[CHUNK_BYTES];
                while (SystemCalls.restarting(caller, () -> feed(digest, os, descriptor, chunk))) {
                    caller.checkStopped();
                }
            } finally {
                os.descriptors().close(descriptor);
            }
            return digest(caller.memory(), digest.digest());
        } catch (SystemError _) {
            caller.checkStopped();
            throw Raise.failure("file error");
        } catch (NoSuchAlgorithmException _) {
            throw Raise.failure("Sha: the security settings of this Java runtime leave out this function");
        }
    }

    /** Hashes the next part of a file, and says whether there was one. */
    private static boolean feed(MessageDigest digest, OperatingSystem os, int descriptor, byte[] chunk) {
        int count = os.descriptors().read(descriptor, chunk, 0, chunk.length);
        digest.update(chunk, 0, count);
        return count > 0;
    }
}
