package org.bactrian.gc;

import java.util.HashMap;
import java.util.Map;
import org.bactrian.gc.domain.LocalHeap;

/**
 * The phases of {@code Gc.ramp_up}, in which what a domain puts in the major heap brings on no major work. The work is
 * measured in the words that would have paid for it.
 */
public final class RampUps {
    /** For each domain that is in a phase. */
    private final Map<LocalHeap, Phases> domains = new HashMap<>();

    /** The words that the next minor collection is not to charge for; negative if it is to charge for more. */
    private long exempt;

    private static final class Phases {
        int depth;

        /** The domain's count of major words, up to which {@link #exempt} has had its share. */
        long counted;

        /** The words that the inner phases, which have ended, have reported as theirs. */
        long reported;
    }

    RampUps() {}

    /** Begins a phase in the calling domain, and returns what {@link #end} needs. Phases may nest. */
    public synchronized long begin(Memory memory) {
        Phases phases = domains.get(memory.local());
        if (phases == null) {
            phases = new Phases();
            phases.counted = majorWords(memory.local());
            domains.put(memory.local(), phases);
        }
        phases.depth++;
        return majorWords(memory.local()) - phases.reported;
    }

    /** Ends a phase, and returns the work that it has put off, apart from that of the phases inside it. */
    public synchronized long end(Memory memory, long beginning) {
        Phases phases = domains.get(memory.local());
        if (phases == null) {
            throw new IllegalStateException("the domain is not ramping up");
        }
        count(memory.local(), phases);
        if (--phases.depth == 0) {
            domains.remove(memory.local());
        }
        // The phases of two threads may overlap without nesting.
        long words = Math.max(0, phases.counted - phases.reported - beginning);
        phases.reported += words;
        return words;
    }

    /** Takes up work that was put off. */
    public synchronized void resume(long words) {
        exempt -= Math.clamp(words, 0, Integer.MAX_VALUE);
    }

    /** How many of the major words since the last call bring on no work. The world is stopped. */
    synchronized long takeExempt() {
        for (Map.Entry<LocalHeap, Phases> domain : domains.entrySet()) {
            count(domain.getKey(), domain.getValue());
        }
        long words = exempt;
        exempt = 0;
        return words;
    }

    private void count(LocalHeap local, Phases phases) {
        long now = majorWords(local);
        exempt += now - phases.counted;
        phases.counted = now;
    }

    private static long majorWords(LocalHeap local) {
        return local.counters().majorWords();
    }
}
