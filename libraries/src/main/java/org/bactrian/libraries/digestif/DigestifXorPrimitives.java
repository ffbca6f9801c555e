package org.bactrian.libraries.digestif;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The exclusive or with which HMAC pads its key. */
final class DigestifXorPrimitives {
    private DigestifXorPrimitives() {}

    @Primitive({"caml_digestif_st_xor_into", "caml_digestif_ba_xor_into"})
    static void xor(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        Octets.xor(memory, source, from, target, to, length);
    }
}
