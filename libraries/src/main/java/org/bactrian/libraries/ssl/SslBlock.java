package org.bactrian.libraries.ssl;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.primitives.spi.Raise;

/** The kinds of custom block. After its handle, each has the number of bytes that it counts against the cap. */
enum SslBlock implements CustomOperations {
    CONTEXT("ocaml_ssl_ctx"),
    SOCKET("ocaml_ssl_socket"),
    CERTIFICATE("ocaml_ssl_cert");

    private static final int CHARGED = 2;

    private final String identifier;

    SslBlock(String identifier) {
        this.identifier = identifier;
    }

    long wrap(Memory memory, Object object, long bytes) {
        long block = memory.wrap(this, object, 2, bytes);
        memory.initialize(block, CHARGED, 0);
        charge(memory, block, bytes);
        return block;
    }

    /** Counts so many more bytes until the block dies. */
    static void charge(Memory memory, long block, long bytes) {
        Quota quota = memory.heap().outsideQuota();
        if (!quota.hasRoomFor(bytes)) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        quota.add(bytes);
        memory.initialize(block, CHARGED, memory.field(block, CHARGED) + bytes);
    }

    @Override
    public String identifier() {
        return identifier;
    }

    @Override
    public boolean isFinalized() {
        return true;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        memory.heap().outsideQuota().add(-memory.field(block, CHARGED));
    }
}
