package org.bactrian.libraries.ssl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

    /** For each word of a list of ciphers, a bit for each of the {@link #CLASSIC} suites that it stands for. */
    private static final Map<String, Integer> MEANINGS = meanings();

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

    /** The words of OpenSSL's lists of ciphers that stand for it. */
    private List<String> words() {
        List<String> words = new ArrayList<>(List.of("ALL", "DEFAULT", "HIGH", name(), standardName(), version()));
        words.addAll(List.of(exchange, exchange + "E", "E" + exchange, "k" + exchange + "E", "kE" + exchange));
        words.addAll(authentication.equals("ECDSA") ? List.of("ECDSA", "aECDSA") : List.of("aRSA"));
        words.add(cipher.equals("GCM") ? "AESGCM" : cipher);
        if (!cipher.equals(CHACHA)) {
            words.addAll(List.of("AES", "FIPS", "AES" + bits));
        }
        if (cipher.equals("CBC")) {
            words.addAll(List.of(digest, mac()));
        }
        if (version().equals("TLSv1.0")) {
            words.add("TLSv1");
        }
        return words;
    }

    private static Map<String, Integer> meanings() {
        Map<String, Integer> meanings = new HashMap<>();
        for (int i = 0; i < CLASSIC.size(); i++) {
            for (String word : CLASSIC.get(i).words()) {
                meanings.put(word, meanings.getOrDefault(word, 0) | 1 << i);
            }
        }
        return Map.copyOf(meanings);
    }

    /** The suites of TLS 1.2 that a list in the syntax of {@code openssl ciphers} chooses. An empty choice is a failure. */
    static List<CipherSuite> select(String list) {
        List<Integer> chosen = new ArrayList<>();
        int banned = 0;
        for (String rule : list.replace("@", ":@").split("[:;, ]+", -1)) {
            if (rule.equals("@STRENGTH")) {
                chosen.sort(Comparator.comparingInt(index -> -CLASSIC.get(index).bits));
            } else if (rule.startsWith("@") && !rule.matches("@SECLEVEL=[012]")) {
                throw new SslFailure(280, "invalid command");
            } else if (rule.startsWith("!") || rule.startsWith("-") || rule.startsWith("+")) {
                int meant = meaningOf(rule.substring(1));
                List<Integer> moved = chosen.stream()
                        .filter(index -> (meant >> index & 1) != 0)
                        .toList();
                chosen.removeAll(moved);
                chosen.addAll(rule.startsWith("+") ? moved : List.of());
                banned |= rule.startsWith("!") ? meant : 0;
            } else {
                for (int left = meaningOf(rule) & ~banned; left != 0; left &= left - 1) {
                    int index = Integer.numberOfTrailingZeros(left);
                    if (!chosen.contains(index)) {
                        chosen.add(index);
                    }
                }
            }
        }
        if (chosen.isEmpty()) {
            throw new SslFailure(185, "no cipher match");
        }
        return chosen.stream().map(CLASSIC::get).toList();
    }

    /** Words that are joined by a plus stand for the suites that they have in common. */
    private static int meaningOf(String rule) {
        int suites = -1;
        for (String word : rule.split("\\+", -1)) {
            suites &= MEANINGS.getOrDefault(word, 0);
        }
        return suites;
    }
}
