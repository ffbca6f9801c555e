package org.bactrian.vm.translator;

import org.bactrian.vm.code.TranslationFormat;

/** What the numbers of globals and of primitives in a fragment stand for. Its answers never change. */
public interface Linkage extends TranslationFormat.PrimitiveNumbers {
    Literals literals();

    int primitiveCount();

    /** Unlike {@link #primitive}, this loads nothing. */
    String primitiveName(int number);
}
