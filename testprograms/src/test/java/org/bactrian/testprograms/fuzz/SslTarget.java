package org.bactrian.testprograms.fuzz;

import java.io.ByteArrayOutputStream;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * The parsers of the library ssl. The first byte of an input says what the rest is: the contents of a section with one
 * of the {@link #LABELS}, or else a text, which is tried as certificates, as a key and as a list of ciphers.
 */
final class SslTarget {
    private static final List<String> LABELS =
            List.of("CERTIFICATE", "PRIVATE KEY", "EC PRIVATE KEY", "RSA PRIVATE KEY", "ENCRYPTED PRIVATE KEY");

    private static final PrimitiveTargets MACHINE = new PrimitiveTargets();
    private static final KeyPair KEYS = newKeys();
    private static final byte[] CERTIFICATE = certificate();

    private SslTarget() {}

    static List<byte[]> seeds() {
        byte[] key = KEYS.getPrivate().getEncoded();
        return List.of(
                join(new byte[] {0}, CERTIFICATE),
                join(new byte[] {1}, key),
                join(new byte[] {4}, key),
                join(new byte[] {5}, section(0, CERTIFICATE), section(1, key)),
                ByteStrings.bytes("\5ECDHE+AESGCM:!SHA1:-DH:+AES128:HIGH:@STRENGTH"),
                ByteStrings.bytes("\5" + "ALL:-DH:!x+y:+AES:z:".repeat(100)));
    }

    static void fuzz(byte[] input) {
        if (input.length == 0) {
            return;
        }
        int kind = (input[0] & 0xFF) % (LABELS.size() + 1);
        byte[] rest = Arrays.copyOfRange(input, 1, input.length);
        MACHINE.attempt(caller -> parse(caller, kind < LABELS.size() ? section(kind, rest) : rest));
    }

    private static void parse(Caller caller, byte[] bytes) {
        Memory memory = caller.memory();
        long text = Strings.of(memory, bytes);
        long context = call(caller, "create_context", Values.ofInt(0), Values.ofInt(0));
        call(caller, "ctx_add_cert_to_store", context, text);
        call(caller, "ctx_use_certificate_from_string", context, text, text);
        call(caller, "ctx_use_certificate_from_string", context, Strings.of(memory, section(0, CERTIFICATE)), text);
        call(caller, "ctx_set_cipher_list", context, text);
    }

    /** An OCaml exception is a fine outcome. */
    private static long call(Caller caller, String name, long... arguments) {
        try {
            return MACHINE.call(caller, "ocaml_ssl_" + name, arguments);
        } catch (Raise _) {
            return Values.UNIT;
        }
    }

    private static byte[] section(int label, byte[] bytes) {
        String body = Base64.getMimeEncoder().encodeToString(bytes);
        return ByteStrings.bytes("-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(LABELS.get(label), body));
    }

    /** The same pair at every run, so that a run from a fixed seed tries the same inputs. */
    private static KeyPair newKeys() {
        try {
            // This generator's output depends only on the seed that it is given before its first use.
            SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
            seeded.setSeed(1);
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256, seeded);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException absent) {
            throw new IllegalStateException(absent);
        }
    }

    /** It has a key identifier, and a signature of zeros, which nothing checks as it is loaded. */
    private static byte[] certificate() {
        HexFormat hex = HexFormat.of();
        byte[] algorithm = hex.parseHex("300a06082a8648ce3d040302");
        byte[] name = new X500Principal("CN=fuzz, O=Bactrian").getEncoded();
        byte[] time = element(0x17, ByteStrings.bytes("200101000000Z"));
        byte[] extensions = element(0xA3, element(0x30, hex.parseHex("300b0603551d0e040404020102")));
        byte[] body = element(
                0x30,
                hex.parseHex("a003020102020101"),
                algorithm,
                name,
                element(0x30, time, time),
                name,
                KEYS.getPublic().getEncoded(),
                extensions);
        return element(0x30, body, algorithm, element(0x03, new byte[9]));
    }

    private static byte[] element(int tag, byte[]... parts) {
        byte[] content = join(parts);
        byte low = (byte) content.length;
        byte[] length = content.length < 0x80 ? new byte[] {low} : new byte[] {(byte) 0x81, low};
        if (content.length > 0xFF) {
            length = new byte[] {(byte) 0x82, (byte) (content.length >> 8), low};
        }
        return join(new byte[] {(byte) tag}, length, content);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            whole.writeBytes(part);
        }
        return whole.toByteArray();
    }
}
