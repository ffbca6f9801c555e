package org.bactrian.gc.policy;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is in force for one heap: the settings that it began with, the present policy, and where its messages go. */
public final class Tuning {
    private final HeapSettings settings;
    private volatile Policy policy = Policy.DEFAULT;
    private volatile @Nullable Consumer<String> log;

    public Tuning(HeapSettings settings) {
        this.settings = settings;
    }

    public HeapSettings settings() {
        return settings;
    }

    public Policy policy() {
        return policy;
    }

    public void setPolicy(Policy policy) {
        this.policy = policy;
    }

    public void setLog(Consumer<String> log) {
        this.log = log;
    }

    /** Whether the policy asks for the messages of this {@link Verbosity} level. */
    public boolean isLogging(int level) {
        return (policy.verbosity() & level) != 0;
    }

    public void log(int level, String message) {
        Consumer<String> target = log;
        if (target != null && isLogging(level)) {
            target.accept(message);
        }
    }
}
