package org.bactrian.libraries.eio;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Struct;

/** The kinds of custom block. Each block wraps a {@link Struct} of its kind's size. */
enum EioKind implements CustomOperations {
    /** A {@code struct statx} that a later call fills in. */
    STATUS("eio_posix.stat", Abi.Statx.SIZEOF),

    /** Room for a forked child to list its arguments in. A spawned one needs none. */
    STRING_ARRAY("string.array", 0);

    private final String identifier;
    private final int size;

    EioKind(String identifier, int size) {
        this.identifier = identifier;
        this.size = size;
    }

    Struct blank() {
        return new Struct(size);
    }

    /** The block is as large as its structure, so that the structure counts against the heap's cap. */
    long create(Memory memory) {
        return memory.wrap(this, blank(), 1 + size / Long.BYTES, 0);
    }

    @Override
    public String identifier() {
        return identifier;
    }
}
