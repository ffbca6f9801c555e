package org.bactrian.libraries.ssl;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.bactrian.primitives.spi.Caller;

/** Reads private keys: PKCS #8 (RFC 5958), RSA's own form (RFC 8017) and that of elliptic curves (RFC 5915). */
final class PrivateKeys {
    private static final String RSA = "2a864886f70d010101";
    private static final String RSA_PSS = "2a864886f70d01010a";
    private static final String ELLIPTIC = "2a8648ce3d0201";

    private PrivateKeys() {}

    /** The first key of a text. The password is asked for only if that key is encrypted. */
    static PrivateKey read(Caller caller, byte[] text, Supplier<byte[]> password) {
        List<Pem> sections = Pem.sections(text, 1, label -> label.endsWith("PRIVATE KEY"));
        if (sections.isEmpty()) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
        Pem section = sections.getFirst();
        Der key = KeyEncryption.open(caller, section, password);
        Der info = switch (section.label()) {
            case "RSA PRIVATE KEY" -> wrap(key, RSA, Der.of(Der.NULL));
            case "EC PRIVATE KEY" -> wrap(key, ELLIPTIC, key.child(2).child(0));
            default -> key;
        };
        String algorithm =
                switch (HexFormat.of().formatHex(info.child(1).child(0).content())) {
                    case RSA -> "RSA";
                    case RSA_PSS -> "RSASSA-PSS";
                    case ELLIPTIC -> "EC";
                    case "2b6570", "2b6571" -> "EdDSA";
                    default -> throw new SslFailure(SslReason.UNSUPPORTED);
                };
        try {
            return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(info.encoded()));
        } catch (GeneralSecurityException | RuntimeException _) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
    }

    private static Der wrap(Der key, String algorithm, Der parameters) {
        Der identifier = new Der(Der.OBJECT_IDENTIFIER, HexFormat.of().parseHex(algorithm));
        return Der.of(
                Der.SEQUENCE,
                new Der(Der.INTEGER, new byte[1]),
                Der.of(Der.SEQUENCE, identifier, parameters),
                new Der(Der.OCTET_STRING, key.encoded()));
    }

    /** Whether the public key accepts what the private one signs. */
    static boolean belongTogether(PrivateKey key, PublicKey publicKey) {
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            if (key instanceof RSAKey rsa && key.getAlgorithm().equals("RSASSA-PSS")) {
                signature.setParameter(Objects.requireNonNullElse(
                        rsa.getParams(), new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1)));
            }
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(publicKey);
            return signature.verify(signed);
        } catch (GeneralSecurityException | RuntimeException _) {
            return false;
        }
    }
}
