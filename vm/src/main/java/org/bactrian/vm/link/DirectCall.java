package org.bactrian.vm.link;

import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Caller;
import org.jspecify.annotations.Nullable;

/**
 * A user's primitive as a leaf, which compiled code calls without unwinding. Each has a class of its own, which overrides
 * the method for its arity, so that HotSpot's profile of receivers lets it inline the user's method.
 */
public abstract class DirectCall {
    public static final int MAX_ARGUMENTS = 5;

    /** A binding that may have a direct form. */
    public interface Source extends Binding {
        /** Null if it needs the interpreter's frames. The answer may take milliseconds, and never changes. */
        @Nullable
        DirectCall direct();
    }

    private final int arity;

    protected DirectCall(int arity) {
        this.arity = arity;
    }

    public final int arity() {
        return arity;
    }

    public long call(Caller caller, long a) {
        throw wrongArity();
    }

    public long call(Caller caller, long a, long b) {
        throw wrongArity();
    }

    public long call(Caller caller, long a, long b, long c) {
        throw wrongArity();
    }

    public long call(Caller caller, long a, long b, long c, long d) {
        throw wrongArity();
    }

    public long call(Caller caller, long a, long b, long c, long d, long e) {
        throw wrongArity();
    }

    private IllegalStateException wrongArity() {
        return new IllegalStateException("the primitive takes " + arity + " arguments");
    }
}
