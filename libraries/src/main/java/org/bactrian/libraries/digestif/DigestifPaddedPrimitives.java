package org.bactrian.libraries.digestif;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.digest.Md5;
import org.bactrian.primitives.digest.Ripemd160;
import org.bactrian.primitives.digest.Sha1;
import org.bactrian.primitives.digest.Sha256;
import org.bactrian.primitives.digest.Sha512;
import org.bactrian.primitives.digest.Whirlpool;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** MD5, SHA-1, SHA-2, RIPEMD-160 and Whirlpool. */
final class DigestifPaddedPrimitives {
    private DigestifPaddedPrimitives() {}

    @Primitive("caml_digestif_md5_ctx_size")
    static @Int int contextBytesOfMd5(long unit) {
        return Md5.MD5.contextBytes();
    }

    @Primitive({"caml_digestif_md5_st_init", "caml_digestif_md5_ba_init"})
    static void startMd5(Memory memory, long context) {
        Md5.MD5.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_md5_st_update", "caml_digestif_md5_ba_update"},
            leaf = true)
    static void feedMd5(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Md5.MD5.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_md5_st_finalize", "caml_digestif_md5_ba_finalize"})
    static void finishMd5(Memory memory, long context, long buffer, @Int long offset) {
        Md5.MD5.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha1_ctx_size")
    static @Int int contextBytesOfSha1(long unit) {
        return Sha1.SHA1.contextBytes();
    }

    @Primitive({"caml_digestif_sha1_st_init", "caml_digestif_sha1_ba_init"})
    static void startSha1(Memory memory, long context) {
        Sha1.SHA1.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha1_st_update", "caml_digestif_sha1_ba_update"},
            leaf = true)
    static void feedSha1(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Sha1.SHA1.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha1_st_finalize", "caml_digestif_sha1_ba_finalize"})
    static void finishSha1(Memory memory, long context, long buffer, @Int long offset) {
        Sha1.SHA1.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha224_ctx_size")
    static @Int int contextBytesOfSha224(long unit) {
        return Sha256.SHA224.contextBytes();
    }

    @Primitive({"caml_digestif_sha224_st_init", "caml_digestif_sha224_ba_init"})
    static void startSha224(Memory memory, long context) {
        Sha256.SHA224.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha224_st_update", "caml_digestif_sha224_ba_update"},
            leaf = true)
    static void feedSha224(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Sha256.SHA224.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha224_st_finalize", "caml_digestif_sha224_ba_finalize"})
    static void finishSha224(Memory memory, long context, long buffer, @Int long offset) {
        Sha256.SHA224.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha256_ctx_size")
    static @Int int contextBytesOfSha256(long unit) {
        return Sha256.SHA256.contextBytes();
    }

    @Primitive({"caml_digestif_sha256_st_init", "caml_digestif_sha256_ba_init"})
    static void startSha256(Memory memory, long context) {
        Sha256.SHA256.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha256_st_update", "caml_digestif_sha256_ba_update"},
            leaf = true)
    static void feedSha256(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Sha256.SHA256.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha256_st_finalize", "caml_digestif_sha256_ba_finalize"})
    static void finishSha256(Memory memory, long context, long buffer, @Int long offset) {
        Sha256.SHA256.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha384_ctx_size")
    static @Int int contextBytesOfSha384(long unit) {
        return Sha512.SHA384.contextBytes();
    }

    @Primitive({"caml_digestif_sha384_st_init", "caml_digestif_sha384_ba_init"})
    static void startSha384(Memory memory, long context) {
        Sha512.SHA384.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha384_st_update", "caml_digestif_sha384_ba_update"},
            leaf = true)
    static void feedSha384(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Sha512.SHA384.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha384_st_finalize", "caml_digestif_sha384_ba_finalize"})
    static void finishSha384(Memory memory, long context, long buffer, @Int long offset) {
        Sha512.SHA384.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_sha512_ctx_size")
    static @Int int contextBytesOfSha512(long unit) {
        return Sha512.SHA512.contextBytes();
    }

    @Primitive({"caml_digestif_sha512_st_init", "caml_digestif_sha512_ba_init"})
    static void startSha512(Memory memory, long context) {
        Sha512.SHA512.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_sha512_st_update", "caml_digestif_sha512_ba_update"},
            leaf = true)
    static void feedSha512(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Sha512.SHA512.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_sha512_st_finalize", "caml_digestif_sha512_ba_finalize"})
    static void finishSha512(Memory memory, long context, long buffer, @Int long offset) {
        Sha512.SHA512.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_rmd160_ctx_size")
    static @Int int contextBytesOfRipemd160(long unit) {
        return Ripemd160.RIPEMD160.contextBytes();
    }

    @Primitive({"caml_digestif_rmd160_st_init", "caml_digestif_rmd160_ba_init"})
    static void startRipemd160(Memory memory, long context) {
        Ripemd160.RIPEMD160.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_rmd160_st_update", "caml_digestif_rmd160_ba_update"},
            leaf = true)
    static void feedRipemd160(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Ripemd160.RIPEMD160.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_rmd160_st_finalize", "caml_digestif_rmd160_ba_finalize"})
    static void finishRipemd160(Memory memory, long context, long buffer, @Int long offset) {
        Ripemd160.RIPEMD160.finishInto(memory, context, buffer, offset);
    }

    @Primitive("caml_digestif_whirlpool_ctx_size")
    static @Int int contextBytesOfWhirlpool(long unit) {
        return Whirlpool.WHIRLPOOL.contextBytes();
    }

    @Primitive({"caml_digestif_whirlpool_st_init", "caml_digestif_whirlpool_ba_init"})
    static void startWhirlpool(Memory memory, long context) {
        Whirlpool.WHIRLPOOL.start(memory, context);
    }

    @Primitive(
            value = {"caml_digestif_whirlpool_st_update", "caml_digestif_whirlpool_ba_update"},
            leaf = true)
    static void feedWhirlpool(Caller caller, long context, long buffer, @Int long offset, @Int long length) {
        Whirlpool.WHIRLPOOL.feed(caller, context, buffer, offset, length);
    }

    @Primitive({"caml_digestif_whirlpool_st_finalize", "caml_digestif_whirlpool_ba_finalize"})
    static void finishWhirlpool(Memory memory, long context, long buffer, @Int long offset) {
        Whirlpool.WHIRLPOOL.finishInto(memory, context, buffer, offset);
    }
}
