package org.bactrian.libraries.digestif;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.digest.Blake2;
import org.bactrian.primitives.digest.Blake3;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;

/** BLAKE2b, BLAKE2s and BLAKE3. */
final class DigestifBlakePrimitives {
    private DigestifBlakePrimitives() {}

    @Primitive("caml_digestif_blake2b_ctx_size")
    static @Int int contextBytesOfBlake2b(long unit) {
        return Blake2.BLAKE2B.contextBytes();
    }

    @Primitive({"caml_digestif_blake2b_st_init", "caml_digestif_blake2b_ba_init"})
    static void startBlake2b(Memory memory, long context) {
        Blake2.BLAKE2B.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_blake2b_st_update", "caml_digestif_blake2b_ba_update"},
            leaf = true)
    static void feedBlake2b(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Blake2.BLAKE2B.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_blake2b_st_finalize", "caml_digestif_blake2b_ba_finalize"})
    static void finishBlake2b(Memory memory, long context, long buffer, @Int long offset) {
        Blake2.BLAKE2B.finishInto(memory, context, buffer, offset);
    }

    @Primitive({"caml_digestif_blake2b_st_init_with_outlen_and_key", "caml_digestif_blake2b_ba_init_with_outlen_and_key"
    })
    static void startKeyedBlake2b(
            Memory memory, long context, @Int long size, long key, @Int long offset, @Int long length) {
        Blake2.BLAKE2B.start(memory, context, size, key, offset, length);
    }

    @Primitive({"caml_digestif_blake2b_key_size", "caml_digestif_blake2b_max_outlen"})
    static @Int int maximumSizeOfBlake2b(long unit) {
        return Blake2.BLAKE2B.maximumSize();
    }

    @Primitive("caml_digestif_blake2b_digest_size")
    static @Int int digestBytesOfBlake2b(Memory memory, long context) {
        return Blake2.BLAKE2B.digestBytes(memory, context);
    }

    @Primitive("caml_digestif_blake2s_ctx_size")
    static @Int int contextBytesOfBlake2s(long unit) {
        return Blake2.BLAKE2S.contextBytes();
    }

    @Primitive({"caml_digestif_blake2s_st_init", "caml_digestif_blake2s_ba_init"})
    static void startBlake2s(Memory memory, long context) {
        Blake2.BLAKE2S.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_blake2s_st_update", "caml_digestif_blake2s_ba_update"},
            leaf = true)
    static void feedBlake2s(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Blake2.BLAKE2S.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_blake2s_st_finalize", "caml_digestif_blake2s_ba_finalize"})
    static void finishBlake2s(Memory memory, long context, long buffer, @Int long offset) {
        Blake2.BLAKE2S.finishInto(memory, context, buffer, offset);
    }

    @Primitive({"caml_digestif_blake2s_st_init_with_outlen_and_key", "caml_digestif_blake2s_ba_init_with_outlen_and_key"
    })
    static void startKeyedBlake2s(
            Memory memory, long context, @Int long size, long key, @Int long offset, @Int long length) {
        Blake2.BLAKE2S.start(memory, context, size, key, offset, length);
    }

    @Primitive({"caml_digestif_blake2s_key_size", "caml_digestif_blake2s_max_outlen"})
    static @Int int maximumSizeOfBlake2s(long unit) {
        return Blake2.BLAKE2S.maximumSize();
    }

    @Primitive("caml_digestif_blake2s_digest_size")
    static @Int int digestBytesOfBlake2s(Memory memory, long context) {
        return Blake2.BLAKE2S.digestBytes(memory, context);
    }

    @Primitive("caml_digestif_blake3_ctx_size")
    static @Int int contextBytesOfBlake3(long unit) {
        return Blake3.BLAKE3.contextBytes();
    }

    @Primitive({"caml_digestif_blake3_st_init", "caml_digestif_blake3_ba_init"})
    static void startBlake3(Memory memory, long context) {
        Blake3.BLAKE3.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_blake3_st_update", "caml_digestif_blake3_ba_update"},
            leaf = true)
    static void feedBlake3(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Blake3.BLAKE3.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_blake3_st_finalize", "caml_digestif_blake3_ba_finalize"})
    static void finishBlake3(Memory memory, long context, long buffer, @Int long offset) {
        Blake3.BLAKE3.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_blake3_st_init_keyed")
    static void startKeyedBlake3(Memory memory, long context, long key, @Int long offset) {
        Blake3.BLAKE3.startKeyed(memory, context, key, offset);
    }

    @Primitive(value = "caml_digestif_blake3_st_init_derive_key", leaf = true)
    static void startDerivingBlake3(Caller caller, long context, long purpose, @Int long offset, @Int long length) {
        Blake3.BLAKE3.startDeriving(caller, context, purpose, offset, length);
    }

    @Primitive(value = "caml_digestif_blake3_st_finalize_seek", leaf = true)
    static void extendBlake3(
            Caller caller,
            long context,
            @Unboxed(BoxedInteger.INT64) long position,
            long buffer,
            @Int long offset,
            @Int long length) {
        Blake3.BLAKE3.extend(caller, context, position, buffer, offset, length);
    }
}
