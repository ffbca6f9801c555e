package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.digest.Md5;
import org.bactrian.primitives.digest.Sha1;
import org.bactrian.primitives.digest.Sha256;
import org.bactrian.primitives.digest.Sha512;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The hash functions, which the library had before version 1.0. */
final class MirageHashPrimitives {
    private MirageHashPrimitives() {}

    @Primitive("mc_md5_ctx_size")
    static @Int int contextBytesOfMd5(long unit) {
        return Md5.MD5.contextBytes();
    }

    @Primitive("mc_md5_init")
    static void startMd5(Memory memory, long context) {
        Md5.MD5.start(memory, context);
    }

    @Primitive(value = "mc_md5_update", leaf = true)
    static void feedMd5(Caller caller, long context, long buffer, @Int long length) {
        Md5.MD5.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_md5_finalize")
    static void finishMd5(Memory memory, long context, long buffer) {
        Md5.MD5.finishInto(memory, context, buffer, 0);
    }

    @Primitive("mc_sha1_ctx_size")
    static @Int int contextBytesOfSha1(long unit) {
        return Sha1.SHA1.contextBytes();
    }

    @Primitive("mc_sha1_init")
    static void startSha1(Memory memory, long context) {
        Sha1.SHA1.start(memory, context);
    }

    @Primitive(value = "mc_sha1_update", leaf = true)
    static void feedSha1(Caller caller, long context, long buffer, @Int long length) {
        Sha1.SHA1.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_sha1_finalize")
    static void finishSha1(Memory memory, long context, long buffer) {
        Sha1.SHA1.finishInto(memory, context, buffer, 0);
    }

    @Primitive("mc_sha224_ctx_size")
    static @Int int contextBytesOfSha224(long unit) {
        return Sha256.SHA224.contextBytes();
    }

    @Primitive("mc_sha224_init")
    static void startSha224(Memory memory, long context) {
        Sha256.SHA224.start(memory, context);
    }

    @Primitive(value = "mc_sha224_update", leaf = true)
    static void feedSha224(Caller caller, long context, long buffer, @Int long length) {
        Sha256.SHA224.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_sha224_finalize")
    static void finishSha224(Memory memory, long context, long buffer) {
        Sha256.SHA224.finishInto(memory, context, buffer, 0);
    }

    @Primitive("mc_sha256_ctx_size")
    static @Int int contextBytesOfSha256(long unit) {
        return Sha256.SHA256.contextBytes();
    }

    @Primitive("mc_sha256_init")
    static void startSha256(Memory memory, long context) {
        Sha256.SHA256.start(memory, context);
    }

    @Primitive(value = "mc_sha256_update", leaf = true)
    static void feedSha256(Caller caller, long context, long buffer, @Int long length) {
        Sha256.SHA256.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_sha256_finalize")
    static void finishSha256(Memory memory, long context, long buffer) {
        Sha256.SHA256.finishInto(memory, context, buffer, 0);
    }

    @Primitive("mc_sha384_ctx_size")
    static @Int int contextBytesOfSha384(long unit) {
        return Sha512.SHA384.contextBytes();
    }

    @Primitive("mc_sha384_init")
    static void startSha384(Memory memory, long context) {
        Sha512.SHA384.start(memory, context);
    }

    @Primitive(value = "mc_sha384_update", leaf = true)
    static void feedSha384(Caller caller, long context, long buffer, @Int long length) {
        Sha512.SHA384.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_sha384_finalize")
    static void finishSha384(Memory memory, long context, long buffer) {
        Sha512.SHA384.finishInto(memory, context, buffer, 0);
    }

    @Primitive("mc_sha512_ctx_size")
    static @Int int contextBytesOfSha512(long unit) {
        return Sha512.SHA512.contextBytes();
    }

    @Primitive("mc_sha512_init")
    static void startSha512(Memory memory, long context) {
        Sha512.SHA512.start(memory, context);
    }

    @Primitive(value = "mc_sha512_update", leaf = true)
    static void feedSha512(Caller caller, long context, long buffer, @Int long length) {
        Sha512.SHA512.feed(caller, context, buffer, 0, length);
    }

    @Primitive("mc_sha512_finalize")
    static void finishSha512(Memory memory, long context, long buffer) {
        Sha512.SHA512.finishInto(memory, context, buffer, 0);
    }
}
