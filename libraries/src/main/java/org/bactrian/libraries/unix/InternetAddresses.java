package org.bactrian.libraries.unix;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/**
 * The text of IPv4 and IPv6 addresses, as {@code inet_pton} reads it and {@code inet_ntop} writes it. Every program
 * that links {@code Unix} parses four as it starts, which must not cost a native call; the JDK's syntax is wider.
 */
final class InternetAddresses {
    private static final int V4_BYTES = 4;
    private static final int V6_BYTES = 16;
    private static final int V6_GROUPS = 8;

    private InternetAddresses() {}

    @Primitive({"unix_inet_addr_of_string", "caml_unix_inet_addr_of_string"})
    static byte[] parse(byte[] string) {
        String text = ByteStrings.of(string);
        return text.indexOf(':') < 0 ? parseV4(text) : parseV6(text);
    }

    private static byte[] parseV4(String text) {
        List<String> parts = ByteStrings.split(text, '.');
        require(parts.size() == V4_BYTES);
        byte[] address = new byte[V4_BYTES];
        for (int i = 0; i < V4_BYTES; i++) {
            String part = parts.get(i);
            int number = number(part, 10, 3);
            require(number <= 0xFF && (part.length() == 1 || part.charAt(0) != '0'));
            address[i] = (byte) number;
        }
        return address;
    }

    private static byte[] parseV6(String text) {
        int gap = text.indexOf("::");
        byte[] head = groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
        byte[] tail = groups(gap < 0 ? "" : text.substring(gap + 2), true);
        require(gap < 0 ? head.length == V6_BYTES : head.length + tail.length < V6_BYTES);
        byte[] address = Arrays.copyOf(head, V6_BYTES);
        System.arraycopy(tail, 0, address, V6_BYTES - tail.length, tail.length);
        return address;
    }

    /** Groups of hexadecimal digits. The last two of an address may be written as an IPv4 one. */
    private static byte[] groups(String text, boolean endsAddress) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<String> parts = text.isEmpty() ? List.of() : ByteStrings.split(text, ':');
        for (int i = 0; i < parts.size(); i++) {
            if (endsAddress && i == parts.size() - 1 && parts.get(i).indexOf('.') >= 0) {
                bytes.writeBytes(parseV4(parts.get(i)));
            } else {
                int group = number(parts.get(i), 16, 4);
                bytes.write(group >> Byte.SIZE);
                bytes.write(group);
            }
        }
        return bytes.toByteArray();
    }

    private static int number(String digits, int radix, int maximumLength) {
        require(!digits.isEmpty() && digits.length() <= maximumLength);
        for (int i = 0; i < digits.length(); i++) {
            require(Character.digit(digits.charAt(i), radix) >= 0);
        }
        return Integer.parseInt(digits, radix);
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw Raise.failure("inet_addr_of_string");
        }
    }

    @Primitive({"unix_string_of_inet_addr", "caml_unix_string_of_inet_addr"})
    static byte[] format(byte[] address) {
        return ByteStrings.bytes(address.length == V6_BYTES ? formatV6(address) : formatV4(address, 0));
    }

    private static String formatV4(byte[] address, int start) {
        StringJoiner text = new StringJoiner(".");
        for (int i = start; i < start + V4_BYTES; i++) {
            text.add(Integer.toString(Byte.toUnsignedInt(address[i])));
        }
        return text.toString();
    }

    /** The first of the longest runs of two or more zeros is left out. */
    private static String formatV6(byte[] address) {
        List<String> groups = new ArrayList<>();
        int gapEnd = 0;
        int gapLength = 0;
        for (int i = 0, run = 0; i < V6_GROUPS; i++) {
            int group = ByteBuffer.wrap(address).getChar(2 * i);
            groups.add(Integer.toHexString(group));
            run = group == 0 ? run + 1 : 0;
            if (run > Math.max(gapLength, 1)) {
                gapEnd = i + 1;
                gapLength = run;
            }
        }
        if (gapLength == 0) {
            return String.join(":", groups);
        }
        if (gapLength == gapEnd && (gapEnd == 6 || (gapEnd == 5 && groups.get(5).equals("ffff")))) {
            return (gapEnd == 6 ? "::" : "::ffff:") + formatV4(address, V6_BYTES - V4_BYTES);
        }
        return String.join(":", groups.subList(0, gapEnd - gapLength)) + "::"
                + String.join(":", groups.subList(gapEnd, V6_GROUPS));
    }
}
