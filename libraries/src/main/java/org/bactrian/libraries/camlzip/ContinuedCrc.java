package org.bactrian.libraries.camlzip;

import java.util.zip.CRC32;

/** CRC-32 that goes on from an earlier value, which Java's class cannot be given. */
final class ContinuedCrc {
    /** The generator polynomial of ISO 3309, lowest bit first. */
    private static final int POLYNOMIAL = 0xEDB88320;

    private ContinuedCrc() {}

    /**
     * The register is added to the next four bytes, so starting from an earlier value is the same as starting afresh
     * with that value added to them. Fewer bytes than four are taken bit by bit.
     */
    static int of(int earlier, ZlibRange data) {
        byte[] part = data.peek(ZlibStream.PART);
        if (part.length < Integer.BYTES) {
            return byBits(earlier, part);
        }
        for (int i = 0; i < Integer.BYTES; i++) {
            part[i] ^= (byte) (earlier >>> 8 * i);
        }
        CRC32 crc = new CRC32();
        while (part.length > 0) {
            crc.update(part);
            data.skip(part.length);
            part = data.peek(ZlibStream.PART);
        }
        return (int) crc.getValue();
    }

    private static int byBits(int earlier, byte[] bytes) {
        int register = ~earlier;
        for (byte next : bytes) {
            register ^= next & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                register = register >>> 1 ^ (-(register & 1) & POLYNOMIAL);
            }
        }
        return ~register;
    }
}
