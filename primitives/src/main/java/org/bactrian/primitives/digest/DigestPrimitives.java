package org.bactrian.primitives.digest;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Digests of parts of strings, of channels, and of data that comes piece by piece. */
final class DigestPrimitives {
    private static final int CHUNK_BYTES = 8192;

    /** What a BLAKE2 state counts as for the collector's pace. */
    private static final int STATE_BYTES = 512;

    /** A BLAKE2 state can be neither compared, hashed nor marshalled. */
    private enum StateOperations implements CustomOperations {
        INSTANCE;

        @Override
        public String identifier() {
            return "_blake2";
        }
    }

    private record Blake2State(long[] context) {}

    private DigestPrimitives() {}

    @Primitive(value = "caml_md5_string", leaf = true)
    static byte[] md5OfString(Caller caller, long string, @Int long offset, @Int long length) {
        long[] context = newMd5();
        Md5.MD5.feed(caller, context, 0, string, offset, length);
        return Md5.MD5.digest(context, 0);
    }

    @Primitive(value = "caml_md5_bytes", since = Release.V5_3, leaf = true)
    static byte[] md5OfBytes(Caller caller, long bytes, @Int long offset, @Int long length) {
        return md5OfString(caller, bytes, offset, length);
    }

    /** Digests so many bytes, or all that are left if the length is negative. */
    @Primitive("caml_md5_chan")
    static byte[] md5OfChannel(Caller caller, long value, @Int long length) {
        InputChannel channel = InputChannel.of(caller.memory(), value);
        long[] context = newMd5();
        byte[] chunk = new byte[CHUNK_BYTES];
        long[] words = new long[CHUNK_BYTES / Long.BYTES];
        LongBuffer view = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
        channel.lock(caller);
        try {
            for (long left = length < 0 ? Long.MAX_VALUE : length; left > 0; ) {
                int count = channel.read(caller, chunk, 0, (int) Math.min(left, chunk.length));
                if (count == 0 && length >= 0) {
                    throw Raise.of(Raise.Predefined.END_OF_FILE);
                }
                view.get(0, words, 0, Math.ceilDiv(count, Long.BYTES));
                Md5.MD5.update(context, 0, words, 0, count);
                left = count == 0 ? 0 : left - count;
                caller.checkStopped();
            }
        } finally {
            channel.unlock();
        }
        return Md5.MD5.digest(context, 0);
    }

    @Primitive(value = "caml_blake2_string", since = Release.V5_2, leaf = true)
    static byte[] blake2OfString(
            Caller caller, @Int int size, byte[] key, long string, @Int long offset, @Int long length) {
        long[] context = newBlake2(size, key);
        Blake2.BLAKE2B.feed(caller, context, 0, string, offset, length);
        return Blake2.BLAKE2B.digest(context, 0);
    }

    @Primitive(value = "caml_blake2_bytes", since = Release.V5_3, leaf = true)
    static byte[] blake2OfBytes(
            Caller caller, @Int int size, byte[] key, long bytes, @Int long offset, @Int long length) {
        return blake2OfString(caller, size, key, bytes, offset, length);
    }

    @Primitive(value = "caml_blake2_create", since = Release.V5_2)
    static long startBlake2(Memory memory, @Int int size, byte[] key) {
        return memory.wrap(StateOperations.INSTANCE, new Blake2State(newBlake2(size, key)), 1, STATE_BYTES);
    }

    @Primitive(value = "caml_blake2_update", since = Release.V5_2, leaf = true)
    static void updateBlake2(Caller caller, long state, long bytes, @Int long offset, @Int long length) {
        Blake2.BLAKE2B.feed(caller, caller.memory().unwrap(state, Blake2State.class).context, 0, bytes, offset, length);
    }

    @Primitive(value = "caml_blake2_final", since = Release.V5_2)
    static byte[] finishBlake2(Memory memory, long state, @Int int size) {
        return Arrays.copyOf(Blake2.BLAKE2B.digest(memory.unwrap(state, Blake2State.class).context, 0), size);
    }

    private static long[] newBlake2(int size, byte[] key) {
        long[] context = new long[Blake2.BLAKE2B.contextBytes() / 8];
        Blake2.BLAKE2B.initialize(context, 0, size, key);
        return context;
    }

    private static long[] newMd5() {
        long[] context = new long[Md5.MD5.contextBytes() / 8];
        Md5.MD5.initialize(context, 0);
        return context;
    }
}
