package org.bactrian.libraries.ssl;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bactrian.primitives.spi.Caller;

/** PBKDF2, from RFC 8018. The JDK's own cannot be stopped, and takes only passwords that are UTF-8. */
final class KeyDerivation {
    private KeyDerivation() {}

    /** A key of so many bytes. The algorithm is the JDK's name for an HMAC. */
    static byte[] derive(Caller caller, String algorithm, byte[] password, byte[] salt, int iterations, int length) {
        Mac mac = keyed(algorithm, password);
        ByteBuffer key = ByteBuffer.allocate(length + mac.getMacLength());
        for (int number = 1; key.position() < length; number++) {
            byte[] link = ByteBuffer.allocate(salt.length + Integer.BYTES)
                    .put(salt)
                    .putInt(number)
                    .array();
            byte[] block = new byte[mac.getMacLength()];
            for (int i = 0; i < iterations; i++) {
                caller.checkStopped();
                link = mac.doFinal(link);
                for (int j = 0; j < block.length; j++) {
                    block[j] ^= link[j];
                }
            }
            key.put(block);
        }
        return Arrays.copyOf(key.array(), length);
    }

    /** The JDK refuses an empty key. HMAC pads its key with zeros, so a single zero means the same. */
    private static Mac keyed(String algorithm, byte[] password) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            mac.init(new SecretKeySpec(password.length == 0 ? new byte[1] : password, algorithm));
            return mac;
        } catch (GeneralSecurityException _) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
    }
}
