package org.bactrian.libraries.sha;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.digest.Sha1;
import org.bactrian.primitives.digest.Sha256;
import org.bactrian.primitives.digest.Sha512;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The primitives of the three modules. */
final class ShaPrimitives {
    private ShaPrimitives() {}

    @Primitive("stub_sha1_init")
    static long startSha1(Memory memory, long unit) {
        return ShaValues.newContext(memory, Sha1.SHA1);
    }

    @Primitive(value = "stub_sha1_update", leaf = true)
    static void feedSha1(Caller caller, long context, long string, @Int long offset, @Int long length) {
        Sha1.SHA1.feed(caller, context, string, offset, length);
    }

    @Primitive(value = "stub_sha1_update_bigarray", leaf = true)
    static void feedBigarrayToSha1(Caller caller, long context, long array) {
        Sha1.SHA1.feed(caller, context, array, 0, Octets.size(caller.memory(), array));
    }

    @Primitive("stub_sha1_finalize")
    static long finishSha1(Memory memory, long context) {
        return ShaValues.digest(memory, Sha1.SHA1.finish(memory, context));
    }

    @Primitive("stub_sha1_file")
    static long sha1OfFile(Caller caller, byte[] name) {
        return ShaValues.ofFile(caller, Sha1.SHA1, name);
    }

    @Primitive("stub_sha1_to_bin")
    static byte[] sha1ToBinary(Memory memory, long digest) {
        return ShaValues.bytes(memory, Sha1.SHA1, digest);
    }

    @Primitive("stub_sha1_to_hex")
    static byte[] sha1ToHexadecimal(Memory memory, long digest) {
        return ShaValues.hexadecimal(memory, Sha1.SHA1, digest);
    }

    @Primitive("stub_sha1_equal")
    static boolean areEqualSha1(Memory memory, long left, long right) {
        return ShaValues.areEqual(memory, Sha1.SHA1, left, right);
    }

    @Primitive("stub_sha256_init")
    static long startSha256(Memory memory, long unit) {
        return ShaValues.newContext(memory, Sha256.SHA256);
    }

    @Primitive(value = "stub_sha256_update", leaf = true)
    static void feedSha256(Caller caller, long context, long string, @Int long offset, @Int long length) {
        Sha256.SHA256.feed(caller, context, string, offset, length);
    }

    @Primitive(value = "stub_sha256_update_bigarray", leaf = true)
    static void feedBigarrayToSha256(Caller caller, long context, long array) {
        Sha256.SHA256.feed(caller, context, array, 0, Octets.size(caller.memory(), array));
    }

    @Primitive("stub_sha256_finalize")
    static long finishSha256(Memory memory, long context) {
        return ShaValues.digest(memory, Sha256.SHA256.finish(memory, context));
    }

    @Primitive("stub_sha256_file")
    static long sha256OfFile(Caller caller, byte[] name) {
        return ShaValues.ofFile(caller, Sha256.SHA256, name);
    }

    @Primitive("stub_sha256_to_bin")
    static byte[] sha256ToBinary(Memory memory, long digest) {
        return ShaValues.bytes(memory, Sha256.SHA256, digest);
    }

    @Primitive("stub_sha256_to_hex")
    static byte[] sha256ToHexadecimal(Memory memory, long digest) {
        return ShaValues.hexadecimal(memory, Sha256.SHA256, digest);
    }

    @Primitive("stub_sha256_equal")
    static boolean areEqualSha256(Memory memory, long left, long right) {
        return ShaValues.areEqual(memory, Sha256.SHA256, left, right);
    }

    @Primitive("stub_sha512_init")
    static long startSha512(Memory memory, long unit) {
        return ShaValues.newContext(memory, Sha512.SHA512);
    }

    @Primitive(value = "stub_sha512_update", leaf = true)
    static void feedSha512(Caller caller, long context, long string, @Int long offset, @Int long length) {
        Sha512.SHA512.feed(caller, context, string, offset, length);
    }

    @Primitive(value = "stub_sha512_update_bigarray", leaf = true)
    static void feedBigarrayToSha512(Caller caller, long context, long array) {
        Sha512.SHA512.feed(caller, context, array, 0, Octets.size(caller.memory(), array));
    }

    @Primitive("stub_sha512_finalize")
    static long finishSha512(Memory memory, long context) {
        return ShaValues.digest(memory, Sha512.SHA512.finish(memory, context));
    }

    @Primitive("stub_sha512_file")
    static long sha512OfFile(Caller caller, byte[] name) {
        return ShaValues.ofFile(caller, Sha512.SHA512, name);
    }

    @Primitive("stub_sha512_to_bin")
    static byte[] sha512ToBinary(Memory memory, long digest) {
        return ShaValues.bytes(memory, Sha512.SHA512, digest);
    }

    @Primitive("stub_sha512_to_hex")
    static byte[] sha512ToHexadecimal(Memory memory, long digest) {
        return ShaValues.hexadecimal(memory, Sha512.SHA512, digest);
    }

    @Primitive("stub_sha512_equal")
    static boolean areEqualSha512(Memory memory, long left, long right) {
        return ShaValues.areEqual(memory, Sha512.SHA512, left, right);
    }

    @Primitive({"stub_sha1_copy", "stub_sha256_copy", "stub_sha512_copy"})
    static long copy(Memory memory, long context) {
        return ShaValues.copy(memory, context);
    }

    @Primitive("stub_sha1_of_bin")
    static long sha1OfBinary(Memory memory, byte[] bytes) {
        return ShaValues.ofBinary(memory, Sha1.SHA1, bytes);
    }

    @Primitive("stub_sha1_of_hex")
    static long sha1OfHexadecimal(Memory memory, byte[] text) {
        return ShaValues.ofHexadecimal(memory, Sha1.SHA1, ShaValues.text(text));
    }

    /** The module {@code Sha512} calls the primitive of {@code Sha256}, so only the length tells which is meant. */
    @Primitive({"stub_sha256_of_bin", "stub_sha512_of_bin"})
    static long sha2OfBinary(Memory memory, byte[] bytes) {
        return ShaValues.ofBinary(memory, bytes.length < 64 ? Sha256.SHA256 : Sha512.SHA512, bytes);
    }

    @Primitive({"stub_sha256_of_hex", "stub_sha512_of_hex"})
    static long sha2OfHexadecimal(Memory memory, byte[] bytes) {
        String text = ShaValues.text(bytes);
        return ShaValues.ofHexadecimal(memory, text.length() < 128 ? Sha256.SHA256 : Sha512.SHA512, text);
    }
}
