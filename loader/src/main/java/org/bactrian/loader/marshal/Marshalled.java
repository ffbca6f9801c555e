package org.bactrian.loader.marshal;

import java.util.Arrays;

/** A marshalled value, header included: the first bytes of an array. */
public record Marshalled(byte[] bytes, int length) {
    public byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }
}
