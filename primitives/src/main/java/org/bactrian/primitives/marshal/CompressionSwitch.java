package org.bactrian.primitives.marshal;

import org.bactrian.loader.marshal.Compression;
import org.bactrian.primitives.spi.Caller;

/** Whether a machine reads compressed data. OCaml's runtime does so only in programs that link its compression. */
final class CompressionSwitch {
    private volatile boolean isOn;

    private CompressionSwitch(Caller caller) {
        isOn = !caller.release().decompressesOnRequest();
    }

    static CompressionSwitch of(Caller caller) {
        return caller.state(CompressionSwitch.class, CompressionSwitch::new);
    }

    void turnOn() {
        isOn = true;
    }

    Compression forInput() {
        return isOn ? new Zstd() : Compression.UNAVAILABLE;
    }
}
