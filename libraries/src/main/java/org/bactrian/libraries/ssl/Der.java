package org.bactrian.libraries.ssl;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One element of ASN.1 in its distinguished encoding (X.690). Damage is an {@link SslFailure}. */
record Der(int tag, byte[] content) {
    static final int INTEGER = 0x02;
    static final int OCTET_STRING = 0x04;
    static final int NULL = 0x05;
    static final int OBJECT_IDENTIFIER = 0x06;
    static final int UTF8_STRING = 0x0C;
    static final int SEQUENCE = 0x30;
    static final int SET = 0x31;

    /** The element that these bytes are. */
    static Der parse(byte[] bytes) {
        List<Der> elements = new Der(SEQUENCE, bytes).children();
        if (elements.size() != 1) {
            throw damaged();
        }
        return elements.getFirst();
    }

    static Der of(int tag, Der... children) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (Der child : children) {
            content.writeBytes(child.encoded());
        }
        return new Der(tag, content.toByteArray());
    }

    List<Der> children() {
        List<Der> children = new ArrayList<>();
        for (int at = 0; at < content.length; ) {
            int childTag = byteAt(at++);
            long length = byteAt(at++);
            if (length >= 0x80) {
                int digits = (int) length - 0x80;
                if (digits == 0 || digits > 4) {
                    throw damaged();
                }
                length = 0;
                for (int i = 0; i < digits; i++) {
                    length = length << 8 | byteAt(at++);
                }
            }
            if ((childTag & 0x1F) == 0x1F || length > content.length - at) {
                throw damaged();
            }
            children.add(new Der(childTag, Arrays.copyOfRange(content, at, at + (int) length)));
            at += (int) length;
        }
        return children;
    }

    Der child(int index) {
        List<Der> children = children();
        if (index >= children.size()) {
            throw damaged();
        }
        return children.get(index);
    }

    int byteAt(int index) {
        if (index >= content.length) {
            throw damaged();
        }
        return content[index] & 0xFF;
    }

    /** An object identifier, with dots between its numbers. */
    String identifier() {
        if (tag != OBJECT_IDENTIFIER
                || content.length == 0
                || content.length > 256
                || content[content.length - 1] < 0) {
            throw damaged();
        }
        StringBuilder text = new StringBuilder();
        BigInteger number = BigInteger.ZERO;
        for (byte digit : content) {
            number = number.shiftLeft(7).or(BigInteger.valueOf(digit & 0x7F));
            if (digit >= 0) {
                if (text.isEmpty()) {
                    int first = number.min(BigInteger.valueOf(80)).intValue() / 40;
                    text.append(first);
                    number = number.subtract(BigInteger.valueOf(40L * first));
                }
                text.append('.').append(number);
                number = BigInteger.ZERO;
            }
        }
        return text.toString();
    }

    byte[] encoded() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(tag);
        int digits = content.length < 0x80 ? 1 : 4 - Integer.numberOfLeadingZeros(content.length) / 8;
        if (content.length >= 0x80) {
            bytes.write(0x80 + digits);
        }
        for (int i = digits - 1; i >= 0; i--) {
            bytes.write(content.length >> 8 * i);
        }
        bytes.writeBytes(content);
        return bytes.toByteArray();
    }

    static SslFailure damaged() {
        return new SslFailure(SslReason.BAD_ASN1);
    }
}
