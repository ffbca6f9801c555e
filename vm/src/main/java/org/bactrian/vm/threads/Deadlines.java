package org.bactrian.vm.threads;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The times at which a machine must stop. Its clock looks at them at each tick. */
public final class Deadlines {
    private final Set<Deadline> pending = ConcurrentHashMap.newKeySet();

    /** Closing it lifts it. */
    public final class Deadline implements AutoCloseable {
        private final long start = System.nanoTime();
        private final long nanoseconds;

        private Deadline(Duration limit) {
            nanoseconds = TimeUnit.NANOSECONDS.convert(limit);
        }

        @Override
        public void close() {
            pending.remove(this);
        }
    }

    Deadlines() {}

    Deadline add(Duration limit) {
        Deadline deadline = new Deadline(limit);
        pending.add(deadline);
        return deadline;
    }

    void enforce(MachineState machine) {
        for (Deadline deadline : pending) {
            if (System.nanoTime() - deadline.start >= deadline.nanoseconds) {
                machine.stop(
                        "the time limit of " + TimeUnit.NANOSECONDS.toMillis(deadline.nanoseconds) + " ms has passed");
            }
        }
    }
}
