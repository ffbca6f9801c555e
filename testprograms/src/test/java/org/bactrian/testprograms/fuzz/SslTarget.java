package org.bactrian.testprograms.fuzz;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import javax.security.auth.x500.X500Principal;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.testprograms.Checkout;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.link.Primitives;

/**
 * The parsers of the library ssl. The first byte of an input says what the rest is: the contents of a section with one
 * of the {@link #LABELS}, or else a text, which is tried as certificates, as a key and as a list of ciphers.
 */
final class SslTarget {
    private static final List<String> LABELS =
            List.of("CERTIFICATE", "PRIVATE KEY", "EC PRIVATE KEY", "RSA PRIVATE KEY", "ENCRYPTED PRIVATE KEY");

    private static final Primitives PRIMITIVES = BuiltIns.of(
            Image.load(Checkout.root().resolve("testprograms/examples/mandelbrot.byte"), "idle", Release.V5_1));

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
        Caller caller = newCaller();
        Memory memory = caller.memory();
        long text = Strings.of(memory, kind < LABELS.size() ? section(kind, rest) : rest);
        long context = call(caller, "create_context", Values.ofInt(0), Values.ofInt(0));
        call(caller, "ctx_add_cert_to_store", context, text);
        call(caller, "ctx_use_certificate_from_string", context, text, text);
        call(caller, "ctx_use_certificate_from_string", context, Strings.of(memory, section(0, CERTIFICATE)), text);
        call(caller, "ctx_set_cipher_list", context, text);
    }

    /** An OCaml exception is a fine outcome. */
    private static long call(Caller caller, String name, long... arguments) {
        try {
            return PRIMITIVES
                    .bind(Objects.requireNonNull(PRIMITIVES.find("ocaml_ssl_" + name)))
                    .call(caller, arguments);
        } catch (Raise _) {
            return Values.UNIT;
        }
    }

    private static Caller newCaller() {
        Memory memory = new Memory(new Heap(new HeapSettings(1 << 12, 1 << 12, 0, false, false)));
        memory.acquire();
        InvocationHandler answers = (_, method, _) -> switch (method.getName()) {
            case "memory" -> memory;
            case "namedValue" -> Values.NULL;
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }

    private static byte[] section(int label, byte[] bytes) {
        String body = Base64.getMimeEncoder().encodeToString(bytes);
        return ByteStrings.bytes("-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(LABELS.get(label), body));
    }

    private static KeyPair newKeys() {
        try {
            return KeyPairGenerator.getInstance("EC").generateKeyPair();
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
