package org.bactrian.vm.exec;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.translator.Translations;

/** Decides when the functions and loops of one fragment are compiled. The machines that have the fragment share it. */
public interface CompilationPolicy {
    /** Sets, for each of the fragment's numbers, the runs after which it wants to hear of that function or loop. */
    void setCounters(int[] counters);

    /**
     * Learns that the {@link Op#COUNT} at this pc has counted down. It must either install compiled code or set the counter
     * again.
     */
    void countedDown(CodeSpace space, int pc, Caller caller);

    /** The policy for code that a machine adds to this fragment, which is its program. */
    CompilationPolicy forLoaded(Translations translations);
}
