package org.bactrian.libraries.ssl;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;

/** Decrypts private keys: those of PBES2 (RFC 8018), and those with the headers of RFC 1421. */
final class KeyEncryption {
    private static final String PBES2 = "1.2.840.113549.1.5.13";
    private static final String PBKDF2 = "1.2.840.113549.1.5.12";

    /** The ciphers, all in CBC mode. */
    private enum Scheme {
        DES_EDE3("DES-EDE3-CBC", "1.2.840.113549.3.7", "DESede", 24),
        AES_128("AES-128-CBC", "2.16.840.1.101.3.4.1.2", "AES", 16),
        AES_192("AES-192-CBC", "2.16.840.1.101.3.4.1.22", "AES", 24),
        AES_256("AES-256-CBC", "2.16.840.1.101.3.4.1.42", "AES", 32);

        private final String header;
        private final String identifier;
        private final String algorithm;
        private final int keyBytes;

        Scheme(String header, String identifier, String algorithm, int keyBytes) {
            this.header = header;
            this.identifier = identifier;
            this.algorithm = algorithm;
            this.keyBytes = keyBytes;
        }

        static Scheme named(String name) {
            for (Scheme scheme : values()) {
                if (scheme.header.equals(name) || scheme.identifier.equals(name)) {
                    return scheme;
                }
            }
            throw new SslFailure(SslReason.UNSUPPORTED);
        }

        Der decrypt(byte[] key, byte[] vector, byte[] bytes, List<SslReason> ifWrong) {
            try {
                Cipher cipher = Cipher.getInstance(algorithm + "/CBC/PKCS5Padding");
                cipher.init(
                        Cipher.DECRYPT_MODE,
                        new SecretKeySpec(key, 0, keyBytes, algorithm),
                        new IvParameterSpec(vector));
                return Der.parse(cipher.doFinal(bytes));
            } catch (GeneralSecurityException | SslFailure _) {
                throw new SslFailure(ifWrong);
            }
        }
    }

    private KeyEncryption() {}

    /** The key in a section, whether or not that is encrypted. */
    static Der open(Caller caller, Pem section, Supplier<byte[]> password) {
        String header = section.encryption();
        if (header != null) {
            return openWithHeader(header, section.bytes(), password);
        }
        Der key = Der.parse(section.bytes());
        return section.label().equals("ENCRYPTED PRIVATE KEY") ? openPbes2(caller, key, password) : key;
    }

    /** The key is a chain of MD5 digests, each of the last one, the password, and the start of the vector. */
    private static Der openWithHeader(String header, byte[] bytes, Supplier<byte[]> password) {
        int comma = header.indexOf(',');
        if (comma < 0 || !header.substring(comma + 1).matches("(\\p{XDigit}{16}){1,2}")) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
        Scheme scheme = Scheme.named(header.substring(0, comma));
        byte[] vector = HexFormat.of().parseHex(header.substring(comma + 1));
        String salted = ByteStrings.of(password.get()) + ByteStrings.of(Arrays.copyOf(vector, 8));
        String first = md5(salted);
        return scheme.decrypt(
                ByteStrings.bytes(first + md5(first + salted)), vector, bytes, SslReason.WRONG_PEM_PASSWORD);
    }

    private static String md5(String bytes) {
        return ByteStrings.of(DistinguishedNames.digest("MD5", ByteStrings.bytes(bytes)));
    }

    private static Der openPbes2(Caller caller, Der info, Supplier<byte[]> password) {
        Der derivation = info.child(0).child(1).child(0);
        if (!info.child(0).child(0).identifier().equals(PBES2)
                || !derivation.child(0).identifier().equals(PBKDF2)) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
        Der encryption = info.child(0).child(1).child(1);
        Scheme scheme = Scheme.named(encryption.child(0).identifier());
        Der settings = derivation.child(1);
        byte[] salt = settings.child(0).content();
        BigInteger iterations = new BigInteger(1, settings.child(1).content());
        if (iterations.signum() == 0 || iterations.bitLength() >= Integer.SIZE) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
        Der last = settings.children().getLast();
        String digest = last.tag() == Der.SEQUENCE ? digestOf(last.child(0).identifier()) : "SHA1";
        byte[] key = KeyDerivation.derive(
                caller, "Hmac" + digest, password.get(), salt, iterations.intValue(), scheme.keyBytes);
        return scheme.decrypt(
                key, encryption.child(1).content(), info.child(1).content(), SslReason.WRONG_PKCS8_PASSWORD);
    }

    private static String digestOf(String hmac) {
        return switch (hmac) {
            case "1.2.840.113549.2.7" -> "SHA1";
            case "1.2.840.113549.2.8" -> "SHA224";
            case "1.2.840.113549.2.9" -> "SHA256";
            case "1.2.840.113549.2.10" -> "SHA384";
            case "1.2.840.113549.2.11" -> "SHA512";
            default -> throw new SslFailure(SslReason.UNSUPPORTED);
        };
    }
}
