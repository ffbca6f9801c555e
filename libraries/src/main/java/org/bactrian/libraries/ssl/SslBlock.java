package org.bactrian.libraries.ssl;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.OutsideRoom;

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

    /** This is a safepoint if the cap is reached. */
    long wrap(Caller caller, Object object, long bytes) {
        makeRoom(caller, bytes);
        Memory memory = caller.memory();
        long block = memory.wrap(this, object, 2, bytes);
        memory.initialize(block, CHARGED, bytes);
        memory.heap().outsideQuota().add(bytes);
        return block;
    }

    /** Counts so many more bytes until the block dies, or fewer. This is a safepoint if the cap is reached. */
    static void charge(Caller caller, long value, long bytes) {
        Memory memory = caller.memory();
        try (Root block = memory.root(value)) {
            makeRoom(caller, bytes);
            memory.initialize(block.get(), CHARGED, memory.field(block.get(), CHARGED) + bytes);
            memory.heap().outsideQuota().add(bytes);
        }
    }

    /** Giving bytes back must work even above the cap. */
    private static void makeRoom(Caller caller, long bytes) {
        if (bytes > 0) {
            OutsideRoom.require(caller, bytes);
        }
    }

    @Override
    public String identifier() {
        return identifier;
    }

    @Override
    public boolean countsItsOwnMemory() {
        return true;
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
