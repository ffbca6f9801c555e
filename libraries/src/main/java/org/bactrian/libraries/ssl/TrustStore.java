package org.bactrian.libraries.ssl;

import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import javax.security.auth.x500.X500Principal;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;

/** The certificates that a context trusts. It holds nothing but what the program has given or named. */
final class TrustStore {
    private final Set<X509Certificate> certificates = new CopyOnWriteArraySet<>();
    private final Set<String> directories = new CopyOnWriteArraySet<>();

    /** The texts that have been counted against the cap. A program may give one again for each connection. */
    private final Set<String> counted = ConcurrentHashMap.newKeySet();

    /** Texts that are parsed when a certificate is first looked for, and ignored if they are damaged. */
    private final Set<String> unparsed = new LinkedHashSet<>();

    /** Counts a text against the cap, unless that has been done. This is a safepoint. */
    void charge(Caller caller, long context, String text) {
        if (!counted.contains(text)) {
            SslBlock.charge(caller, context, text.length());
            counted.add(text);
        }
    }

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

    synchronized void addLater(String text) {
        unparsed.add(text);
    }

    private synchronized void parseAll() {
        for (String text : unparsed) {
            add(ifPossible(() -> ByteStrings.bytes(text)));
        }
        unparsed.clear();
    }

    /** The trusted certificates of a subject. This is a safepoint. */
    List<X509Certificate> withSubject(Caller caller, X500Principal subject) {
        parseAll();
        List<X509Certificate> found = select(certificates, subject);
        for (String directory : directories) {
            if (!found.isEmpty()) {
                break;
            }
            String stem = directory + "/" + DistinguishedNames.hash(subject) + ".";
            for (int number = 0; ; number++) {
                String name = stem + number;
                List<X509Certificate> filed = ifPossible(() -> SslFiles.read(caller, name));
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

    private static List<X509Certificate> ifPossible(Supplier<byte[]> text) {
        try {
            return Certificates.readAll(text.get());
        } catch (SslFailure _) {
            return List.of();
        }
    }
}
