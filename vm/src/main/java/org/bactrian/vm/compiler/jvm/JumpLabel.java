package org.bactrian.vm.compiler.jvm;

/** A place in a method's code. */
public final class JumpLabel {
    static final int UNBOUND = -1;

    int offset = UNBOUND;
}
