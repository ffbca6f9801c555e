package org.bactrian.os.process;

import java.net.InetAddress;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Security;
import java.util.TimeZone;
import java.util.zip.Inflater;
import javax.crypto.Cipher;

/** Has the JDK open now the files that it would otherwise open at their first use, when they may be out of reach. */
final class JdkFiles {
    private JdkFiles() {}

    /** Its native libraries, its settings and tables, and the jars of the class path. */
    static void load() {
        try {
            var _ = ClassLoader.getSystemResource("in no jar");
            new Inflater().end();
            var _ = InetAddress.getLoopbackAddress();
            var _ = ProcessHandle.current();
            var _ = TimeZone.getTimeZone("UTC");
            var _ = Security.getProvider("SUN");
            var _ = Cipher.getMaxAllowedKeyLength("AES");
        } catch (NoSuchAlgorithmException | LinkageError | InternalError _) {
            // It is too late already, which matters only to a program that needs them.
        }
    }

    /** The devices of random numbers, which then take up two descriptors for good. */
    static void openDevices() {
        var _ = new SecureRandom().nextInt();
    }
}
