package org.bactrian.vm.code;

import org.bactrian.vm.link.LinkedPrimitive;

/** The program's primitives, by their number in the bytecode. */
public interface PrimitiveLinker {
    int count();

    LinkedPrimitive get(int index);
}
