package org.bactrian.vm.compiler.jvm;

import java.io.Serial;

/** A class would pass a limit of the class file format, such as that of 65,535 constants, or be far too large to make. */
public final class ClassTooLarge extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    public ClassTooLarge() {
        super("the code does not fit in a class file");
    }
}
