package org.bactrian.libraries.ssl;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/**
 * One section of a text in the form of RFC 7468.
 *
 * @param encryption the value of the header {@code DEK-Info}, which an encrypted key of the old form has
 */
record Pem(String label, @Nullable String encryption, byte[] bytes) {
    private static final String BEGIN = "-----BEGIN ";
    private static final String DASHES = "-----";
    private static final String ENCRYPTION = "DEK-Info:";

    /** The first sections, up to so many, whose labels pass a test. */
    static List<Pem> sections(byte[] text, int limit, Predicate<String> isWanted) {
        List<Pem> sections = new ArrayList<>();
        String label = null;
        String encryption = null;
        StringBuilder body = new StringBuilder();
        for (String whole : ByteStrings.split(ByteStrings.of(text), '\n')) {
            String line = whole.stripTrailing();
            if (label == null) {
                if (sections.size() < limit && line.startsWith(BEGIN) && line.endsWith(DASHES)) {
                    label = line.substring(BEGIN.length(), line.length() - DASHES.length());
                    encryption = null;
                    body.setLength(0);
                }
            } else if (line.equals("-----END " + label + DASHES)) {
                if (isWanted.test(label)) {
                    sections.add(new Pem(label, encryption, decode(body.toString())));
                }
                label = null;
            } else if (line.startsWith(ENCRYPTION)) {
                encryption = line.substring(ENCRYPTION.length()).strip();
            } else if (line.indexOf(':') < 0) {
                body.append(line.strip());
            }
        }
        if (label != null) {
            throw new SslFailure(SslReason.BAD_END_LINE);
        }
        return sections;
    }

    private static byte[] decode(String body) {
        try {
            return Base64.getDecoder().decode(body);
        } catch (IllegalArgumentException _) {
            throw new SslFailure(SslReason.BAD_BASE64);
        }
    }

    byte[] text() {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        return ByteStrings.bytes(BEGIN + label + DASHES + "\n" + body + "\n-----END " + label + DASHES + "\n");
    }
}
