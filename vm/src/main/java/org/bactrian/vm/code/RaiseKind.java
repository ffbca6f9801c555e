package org.bactrian.vm.code;

/** What raising an exception does to the backtrace: the constant of {@link Op#RAISE}. */
public final class RaiseKind {
    public static final int NEW_BACKTRACE = 0;
    public static final int SAME_BACKTRACE = 1;
    public static final int NO_BACKTRACE = 2;

    private RaiseKind() {}
}
