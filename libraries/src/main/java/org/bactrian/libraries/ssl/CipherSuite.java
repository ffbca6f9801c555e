package org.bactrian.libraries.ssl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A cipher suite that both OpenSSL and the JDK enable by default.
 *
 * @param exchange {@code ECDH} or {@code DH}, or {@code any} for TLS 1.3
 * @param authentication {@code ECDSA} or {@code RSA}, or {@code any} for TLS 1.3
 * @param cipher {@code GCM}, {@code CBC} or {@code CHACHA20}
 */
record CipherSuite(String exchange, String authentication, String cipher, int bits, String digest) {
    private static final String ANY = "any";
    private static final String CHACHA = "CHACHA20";

    /** In OpenSSL's order of preference. */
    static final List<CipherSuite> MODERN = List.of(
            new CipherSuite(ANY, ANY, "GCM", 256, "SHA384"),
            new CipherSuite(ANY, ANY, CHACHA, 256, "SHA256"),
            new CipherSuite(ANY, ANY, "GCM", 128, "SHA256"));

    /** The suites of TLS 1.2, likewise. */
    static final List<CipherSuite> CLASSIC = classic();

    private static List<CipherSuite> classic() {
        List<CipherSuite> bulk = new ArrayList<>(MODERN);
        bulk.add(new CipherSuite(ANY, ANY, "CBC", 256, "SHA384"));
        bulk.add(new CipherSuite(ANY, ANY, "CBC", 128, "SHA256"));
        bulk.add(new CipherSuite(ANY, ANY, "CBC", 256, "SHA"));
        bulk.add(new CipherSuite(ANY, ANY, "CBC", 128, "SHA"));
        List<CipherSuite> suites = new ArrayList<>();
        for (CipherSuite each : bulk) {
            boolean isWideMac = each.cipher.equals("CBC") && each.digest.equals("SHA384");
            suites.add(new CipherSuite("ECDH", "ECDSA", each.cipher, each.bits, each.digest));
            suites.add(new CipherSuite("ECDH", "RSA", each.cipher, each.bits, each.digest));
            suites.add(new CipherSuite("DH", "RSA", each.cipher, each.bits, isWideMac ? "SHA256" : each.digest));
        }
        return List.copyOf(suites);
    }

    static List<CipherSuite> all() {
        List<CipherSuite> all = new ArrayList<>(MODERN);
        all.addAll(CLASSIC);
        return all;
    }

    /** The name in the standards, which the JDK uses. */
    String standardName() {
        String bulk = (cipher.equals(CHACHA) ? "CHACHA20_POLY1305" : "AES_" + bits + "_" + cipher) + "_" + digest;
        return exchange.equals(ANY) ? "TLS_" + bulk : "TLS_" + exchange + "E_" + authentication + "_WITH_" + bulk;
    }

    /** OpenSSL's name. */
    String name() {
        String bulk = switch (cipher) {
            case CHACHA -> "CHACHA20-POLY1305";
            case "GCM" -> "AES" + bits + "-GCM-" + digest;
            default -> "AES" + bits + "-" + digest;
        };
        return exchange.equals(ANY) ? standardName() : exchange + "E-" + authentication + "-" + bulk;
    }

    /** The first protocol that had it. */
    String version() {
        if (digest.equals("SHA")) {
            return exchange.equals("DH") ? "SSLv3" : "TLSv1.0";
        }
        return exchange.equals(ANY) ? "TLSv1.3" : "TLSv1.2";
    }

    String description() {
        String encryption = switch (cipher) {
            case CHACHA -> "CHACHA20/POLY1305";
            case "GCM" -> "AESGCM";
            default -> "AES";
        };
        return "%-30s %-7s Kx=%-8s Au=%-5s Enc=%-22s Mac=%-4s\n"
                .formatted(
                        name(),
                        version().replace(".0", ""),
                        exchange,
                        authentication,
                        encryption + "(" + bits + ")",
                        mac());
    }

    private String mac() {
        if (!cipher.equals("CBC")) {
            return "AEAD";
        }
        return digest.equals("SHA") ? "SHA1" : digest;
    }

    /** Whether a word of OpenSSL's lists of ciphers stands for it. */
    boolean isCalled(String word) {
        return switch (word) {
            case "ALL", "DEFAULT", "HIGH" -> true;
            case "ECDH", "ECDHE", "EECDH", "kECDHE", "kEECDH" -> exchange.equals("ECDH");
            case "DH", "DHE", "EDH", "kDHE", "kEDH" -> exchange.equals("DH");
            case "ECDSA", "aECDSA" -> authentication.equals("ECDSA");
            case "aRSA" -> authentication.equals("RSA");
            case "AES", "FIPS" -> !cipher.equals(CHACHA);
            case "AES128", "AES256" -> !cipher.equals(CHACHA) && word.equals("AES" + bits);
            case "AESGCM" -> cipher.equals("GCM");
            case "CBC", CHACHA -> cipher.equals(word);
            case "SHA", "SHA1" -> mac().equals("SHA1");
            case "SHA256", "SHA384" -> mac().equals(word);
            case "TLSv1" -> version().equals("TLSv1.0");
            default -> word.equals(name()) || word.equals(standardName()) || word.equals(version());
        };
    }

    /** The suites of TLS 1.2 that a list in the syntax of {@code openssl ciphers} chooses, or none if it is refused. */
    static List<CipherSuite> select(String list) {
        List<CipherSuite> chosen = new ArrayList<>();
        List<CipherSuite> allowed = new ArrayList<>(CLASSIC);
        for (String rule : list.replace("@", ":@").split("[:;, ]+", -1)) {
            if (rule.equals("@STRENGTH")) {
                chosen.sort(Comparator.comparingInt(CipherSuite::bits).reversed());
            } else if (rule.startsWith("@") && !rule.matches("@SECLEVEL=[012]")) {
                return List.of();
            } else if (rule.startsWith("!")) {
                allowed.removeAll(matching(CLASSIC, rule.substring(1)));
                chosen.retainAll(allowed);
            } else if (rule.startsWith("-") || rule.startsWith("+")) {
                List<CipherSuite> moved = matching(chosen, rule.substring(1));
                chosen.removeAll(moved);
                chosen.addAll(rule.startsWith("+") ? moved : List.of());
            } else {
                List<CipherSuite> added = matching(allowed, rule);
                added.removeAll(chosen);
                chosen.addAll(added);
            }
        }
        return chosen;
    }

    private static List<CipherSuite> matching(List<CipherSuite> suites, String rule) {
        List<CipherSuite> matching = new ArrayList<>(suites);
        for (String word : rule.split("\\+", -1)) {
            matching.removeIf(suite -> !suite.isCalled(word));
        }
        return matching;
    }
}
