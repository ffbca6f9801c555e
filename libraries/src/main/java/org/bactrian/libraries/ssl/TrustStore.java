package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import javax.security.auth.x500.X500Principal;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;

/** The certificates that a context trusts. It holds nothing but what the program has given or named. */
final class TrustStore {
    private final Set<X509Certificate> certificates = new CopyOnWriteArraySet<>();
    private final Set<String> directories = new CopyOnWriteArraySet<>();

    /** Files that are read when a certificate is first looked for, and ignored if they cannot be. */
    private final Set<String> unreadFiles = new CopyOnWriteArraySet<>();

    void add(List<X509Certificate> more) {
        certificates.addAll(more);
    }

    /** Adds directories that {@code openssl rehash} has prepared, with colons between their names. */
    void addDirectories(String names) {
        for (String name : ByteStrings.split(names, ':')) {
            if (!name.isEmpty()) {
                directories.add(name);
            }
        }
    }

    void addFileLater(String name) {
        unreadFiles.add(name);
    }

    /** The trusted certificates of a subject. This is a safepoint. */
    List<X509Certificate> withSubject(Caller caller, X500Principal subject) {
        for (String name : List.copyOf(unreadFiles)) {
            add(readIfPossible(caller, name));
            unreadFiles.remove(name);
        }
        List<X509Certificate> found = select(certificates, subject);
        for (String directory : directories) {
            if (!found.isEmpty()) {
                break;
            }
            String stem = directory + "/" + DistinguishedNames.hash(subject) + ".";
            for (int number = 0; ; number++) {
                List<X509Certificate> filed = readIfPossible(caller, stem + number);
                if (filed.isEmpty()) {
                    break;
                }
                found.addAll(select(filed, subject));
            }
            add(found);
        }
        return found;
    }

    private static List<X509Certificate> select(Iterable<X509Certificate> candidates, X500Principal subject) {
        List<X509Certificate> found = new ArrayList<>();
        for (X509Certificate candidate : candidates) {
            if (candidate.getSubjectX500Principal().equals(subject)) {
                found.add(candidate);
            }
        }
        return found;
    }

    private static List<X509Certificate> readIfPossible(Caller caller, String name) {
        try {
            return Certificates.readAll(SslFiles.read(caller, name));
        } catch (SslFailure _) {
            return List.of();
        }
    }
}
