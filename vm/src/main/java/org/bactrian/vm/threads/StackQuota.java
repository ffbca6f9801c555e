package org.bactrian.vm.threads;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.bactrian.gc.Collector;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.FatalError;
import org.bactrian.primitives.spi.Caller;

/**
 * Keeps the stacks of all fibers and created threads together within the heap's cap. A stack grows where nothing can be
 * collected, so it is only counted there, and the next poll looks at the sum.
 */
final class StackQuota implements LongConsumer, Caller.PollAction {
    private final Threads threads;
    private final long limitWords;
    private final LongAdder usedWords = new LongAdder();

    /** With a limit of 0 it only counts. */
    StackQuota(Threads threads, long limitWords) {
        this.threads = threads;
        this.limitWords = limitWords;
    }

    /** Counts so many more words as used, or fewer. */
    @Override
    public void accept(long words) {
        usedWords.add(words);
        if (words > 0 && isExceeded()) {
            threads.requestPoll();
        }
    }

    /** Not {@code Out_of_memory}, which the program could catch and go on growing. */
    @Override
    public void run(Caller caller) {
        Memory memory = caller.memory();
        Collector collector = memory.heap().collector();
        if (isExceeded()) {
            collector.collectMinor(memory);
        }
        if (isExceeded()) {
            collector.collectMajor(memory, false);
            if (isExceeded()) {
                throw new FatalError("out of memory: the stacks of fibers and threads have reached the heap's cap"
                        + " (see --max-heap)");
            }
        }
    }

    long usedWords() {
        return usedWords.sum();
    }

    private boolean isExceeded() {
        return limitWords > 0 && usedWords() > limitWords;
    }
}
