package org.bactrian.os.abi;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Bytes kept in a {@code String}, one to a character. */
public final class ByteStrings {
    private ByteStrings() {}

    public static String of(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    public static byte[] bytes(String string) {
        return string.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Whether C would see all of it. */
    public static boolean hasNoNul(String string) {
        return string.indexOf(0) < 0;
    }

    /** The parts between separators, empty ones included. */
    public static List<String> split(String string, char separator) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int end; (end = string.indexOf(separator, start)) >= 0; start = end + 1) {
            parts.add(string.substring(start, end));
        }
        parts.add(string.substring(start));
        return parts;
    }

    public static boolean isAscii(String string) {
        for (int i = 0; i < string.length(); i++) {
            if (string.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** The bytes of some text in UTF-8. */
    public static String encode(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The text that these bytes are in UTF-8. */
    public static String decode(String string) {
        return new String(bytes(string), StandardCharsets.UTF_8);
    }
}
