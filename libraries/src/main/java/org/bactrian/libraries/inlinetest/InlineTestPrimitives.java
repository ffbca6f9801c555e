package org.bactrian.libraries.inlinetest;

import org.bactrian.primitives.spi.Primitive;

/** The rival of Base's primitive of the same name. */
final class InlineTestPrimitives {
    private InlineTestPrimitives() {}

    @Primitive("Base_am_testing")
    static boolean isTesting(long unit) {
        return true;
    }
}
