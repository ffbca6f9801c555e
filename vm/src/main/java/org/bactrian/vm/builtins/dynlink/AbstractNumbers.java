package org.bactrian.vm.builtins.dynlink;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;

/** The abstract blocks in which {@code ocamlrun} keeps a C pointer. Here they hold a number. */
final class AbstractNumbers {
    private AbstractNumbers() {}

    static long of(Memory memory, int number) {
        return memory.block(Tag.ABSTRACT, number);
    }

    static int number(Memory memory, long handle) {
        return (int) memory.field(handle, 0);
    }
}
