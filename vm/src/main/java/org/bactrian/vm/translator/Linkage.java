package org.bactrian.vm.translator;

import org.bactrian.vm.code.PrimitiveRef;

/** What the numbers of globals and of primitives in a fragment stand for. Its answers never change. */
public interface Linkage {
    Literals literals();

    int primitiveCount();

    PrimitiveRef primitive(int number);
}
