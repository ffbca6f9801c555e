package org.bactrian.primitives.parsing;

import org.bactrian.gc.Memory;

/** The tables that ocamllex and ocamlyacc write: strings of signed, little-endian 16-bit numbers. */
final class Shorts {
    private Shorts() {}

    /** Entry {@code index} of the table in a field of a record. */
    static int get(Memory memory, long record, int field, int index) {
        return (short) (memory.field(memory.field(record, field), index >> 2) >>> (index << 4));
    }
}
