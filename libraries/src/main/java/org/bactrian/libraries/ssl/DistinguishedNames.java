package org.bactrian.libraries.ssl;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** The subjects and issuers of certificates, in the forms that OpenSSL gives them. */
final class DistinguishedNames {
    private static final String COMMON_NAME = "2.5.4.3";

    private DistinguishedNames() {}

    /** A name such as {@code /C=FR/CN=example}. */
    static String oneLine(X500Principal name) {
        StringBuilder line = new StringBuilder();
        for (Der part : Der.parse(name.getEncoded()).children()) {
            char separator = '/';
            for (Der attribute : part.children()) {
                line.append(separator)
                        .append(label(attribute.child(0).identifier()))
                        .append('=');
                for (byte character : attribute.child(1).content()) {
                    if (character < ' ' || character > '~') {
                        line.append("\\x").append(HexFormat.of().withUpperCase().toHexDigits(character));
                    } else {
                        line.append(character == '/' || character == '+' ? "\\" : "")
                                .append((char) character);
                    }
                }
                separator = '+';
            }
        }
        return line.toString();
    }

    /** The common names, in UTF-8 with a character for each byte. */
    static List<String> commonNames(X500Principal name) {
        List<String> names = new ArrayList<>();
        for (Der part : Der.parse(name.getEncoded()).children()) {
            for (Der attribute : part.children()) {
                String value = utf8(attribute.child(1));
                if (value != null && attribute.child(0).identifier().equals(COMMON_NAME)) {
                    names.add(value);
                }
            }
        }
        return names;
    }

    /** The eight digits under which {@code openssl rehash} files a certificate with this subject. */
    static String hash(X500Principal name) {
        ByteArrayOutputStream canonical = new ByteArrayOutputStream();
        for (Der part : Der.parse(name.getEncoded()).children()) {
            List<Der> attributes = new ArrayList<>();
            for (Der attribute : part.children()) {
                attributes.add(Der.of(Der.SEQUENCE, attribute.child(0), canonical(attribute.child(1))));
            }
            attributes.sort(Comparator.comparing(Der::encoded, Arrays::compareUnsigned));
            canonical.writeBytes(Der.of(Der.SET, attributes.toArray(new Der[0])).encoded());
        }
        byte[] digest = digest("SHA-1", canonical.toByteArray());
        return HexFormat.of()
                .toHexDigits(
                        ByteBuffer.wrap(digest).order(ByteOrder.LITTLE_ENDIAN).getInt());
    }

    static byte[] digest(String algorithm, byte[] bytes) {
        try {
            return MessageDigest.getInstance(algorithm).digest(bytes);
        } catch (NoSuchAlgorithmException _) {
            throw new SslFailure(SslReason.UNSUPPORTED);
        }
    }

    private static Der canonical(Der value) {
        String text = utf8(value);
        if (text == null) {
            return value;
        }
        String spaced = text.replaceAll("\\s+", " ").replaceAll("^ | \\z", "");
        return new Der(Der.UTF8_STRING, ByteStrings.bytes(lowerCase(spaced)));
    }

    /** Changes the letters of ASCII only. */
    static String lowerCase(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= 'A' && characters[i] <= 'Z') {
                characters[i] = Character.toLowerCase(characters[i]);
            }
        }
        return new String(characters);
    }

    private static @Nullable String utf8(Der value) {
        String text = switch (value.tag()) {
            case Der.UTF8_STRING -> new String(value.content(), StandardCharsets.UTF_8);
            case 0x13, 0x14, 0x16, 0x1A -> ByteStrings.of(value.content());
            case 0x1C -> new String(value.content(), StandardCharsets.UTF_32BE);
            case 0x1E -> new String(value.content(), StandardCharsets.UTF_16BE);
            default -> null;
        };
        return text == null ? null : ByteStrings.of(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String label(String identifier) {
        return switch (identifier) {
            case COMMON_NAME -> "CN";
            case "2.5.4.4" -> "SN";
            case "2.5.4.5" -> "serialNumber";
            case "2.5.4.6" -> "C";
            case "2.5.4.7" -> "L";
            case "2.5.4.8" -> "ST";
            case "2.5.4.9" -> "street";
            case "2.5.4.10" -> "O";
            case "2.5.4.11" -> "OU";
            case "2.5.4.12" -> "title";
            case "2.5.4.13" -> "description";
            case "2.5.4.15" -> "businessCategory";
            case "2.5.4.17" -> "postalCode";
            case "2.5.4.41" -> "name";
            case "2.5.4.42" -> "GN";
            case "2.5.4.43" -> "initials";
            case "2.5.4.44" -> "generationQualifier";
            case "2.5.4.46" -> "dnQualifier";
            case "2.5.4.65" -> "pseudonym";
            case "2.5.4.97" -> "organizationIdentifier";
            case "0.9.2342.19200300.100.1.1" -> "UID";
            case "0.9.2342.19200300.100.1.25" -> "DC";
            case "1.2.840.113549.1.9.1" -> "emailAddress";
            case "1.2.840.113549.1.9.2" -> "unstructuredName";
            case "1.3.6.1.4.1.311.60.2.1.1" -> "jurisdictionL";
            case "1.3.6.1.4.1.311.60.2.1.2" -> "jurisdictionST";
            case "1.3.6.1.4.1.311.60.2.1.3" -> "jurisdictionC";
            default -> identifier;
        };
    }
}
