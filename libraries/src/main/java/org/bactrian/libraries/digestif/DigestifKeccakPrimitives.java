package org.bactrian.libraries.digestif;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.digest.Keccak;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** SHA-3 in its four sizes, and Keccak-256, which differs from SHA3-256 only in how it finishes. */
final class DigestifKeccakPrimitives {
    private DigestifKeccakPrimitives() {}

    @Primitive("caml_digestif_sha3_224_ctx_size")
    static @Int int contextBytesOfSha3With224(long unit) {
        return Keccak.SHA3_224.contextBytes();
    }

    @Primitive({"caml_digestif_sha3_224_st_init", "caml_digestif_sha3_224_ba_init"})
    static void startSha3With224(Memory memory, long context) {
        Keccak.SHA3_224.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha3_224_st_update", "caml_digestif_sha3_224_ba_update"},
            leaf = true)
    static void feedSha3With224(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Keccak.SHA3_224.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha3_224_st_finalize", "caml_digestif_sha3_224_ba_finalize"})
    static void finishSha3With224(Memory memory, long context, long buffer, @Int long offset) {
        Keccak.SHA3_224.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha3_256_ctx_size")
    static @Int int contextBytesOfSha3With256(long unit) {
        return Keccak.SHA3_256.contextBytes();
    }

    @Primitive({"caml_digestif_sha3_256_st_init", "caml_digestif_sha3_256_ba_init"})
    static void startSha3With256(Memory memory, long context) {
        Keccak.SHA3_256.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha3_256_st_update", "caml_digestif_sha3_256_ba_update"},
            leaf = true)
    static void feedSha3With256(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Keccak.SHA3_256.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha3_256_st_finalize", "caml_digestif_sha3_256_ba_finalize"})
    static void finishSha3With256(Memory memory, long context, long buffer, @Int long offset) {
        Keccak.SHA3_256.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha3_384_ctx_size")
    static @Int int contextBytesOfSha3With384(long unit) {
        return Keccak.SHA3_384.contextBytes();
    }

    @Primitive({"caml_digestif_sha3_384_st_init", "caml_digestif_sha3_384_ba_init"})
    static void startSha3With384(Memory memory, long context) {
        Keccak.SHA3_384.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha3_384_st_update", "caml_digestif_sha3_384_ba_update"},
            leaf = true)
    static void feedSha3With384(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Keccak.SHA3_384.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha3_384_st_finalize", "caml_digestif_sha3_384_ba_finalize"})
    static void finishSha3With384(Memory memory, long context, long buffer, @Int long offset) {
        Keccak.SHA3_384.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha3_512_ctx_size")
    static @Int int contextBytesOfSha3With512(long unit) {
        return Keccak.SHA3_512.contextBytes();
    }

    @Primitive({"caml_digestif_sha3_512_st_init", "caml_digestif_sha3_512_ba_init"})
    static void startSha3With512(Memory memory, long context) {
        Keccak.SHA3_512.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha3_512_st_update", "caml_digestif_sha3_512_ba_update"},
            leaf = true)
    static void feedSha3With512(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Keccak.SHA3_512.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha3_512_st_finalize", "caml_digestif_sha3_512_ba_finalize"})
    static void finishSha3With512(Memory memory, long context, long buffer, @Int long offset) {
        Keccak.SHA3_512.finishInto(memory, context, buffer, offset);
    }

    @Primitive({"caml_digestif_keccak_256_st_finalize", "caml_digestif_keccak_256_ba_finalize"})
    static void finishKeccak256(Memory memory, long context, long buffer, @Int long offset) {
        Keccak.KECCAK_256.finishInto(memory, context, buffer, offset);
    }
}
