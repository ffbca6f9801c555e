package org.bactrian.vm.exec;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.code.Op;

/** Decides when a function or a loop is compiled. The machines of a program share one. */
public interface CompilationPolicy {
    /** The runs after which it wants to hear of a function or loop. */
    int threshold();

    /**
     * Learns that the {@link Op#COUNT} at this pc has counted down. It must either install compiled code or set the counter
     * again.
     */
    void countedDown(CodeSpace space, int pc, Caller caller);
}
