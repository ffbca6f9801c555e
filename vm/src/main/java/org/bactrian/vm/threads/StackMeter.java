package org.bactrian.vm.threads;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.bactrian.gc.Quota;

/** Counts the words in the stacks of all fibers and created threads, for {@code Gc.stat} and against the heap's cap. */
final class StackMeter implements LongConsumer {
    private final Quota quota;
    private final LongAdder usedWords = new LongAdder();

    StackMeter(Quota quota) {
        this.quota = quota;
    }

    /** Counts so many more words as used, or fewer. */
    @Override
    public void accept(long words) {
        usedWords.add(words);
        quota.add(words * Long.BYTES);
    }

    long usedWords() {
        return usedWords.sum();
    }
}
