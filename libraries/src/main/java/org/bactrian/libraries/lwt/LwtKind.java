package org.bactrian.libraries.lwt;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;

/** The kinds of custom block. Each block wraps an object. Loops and watchers are compared and hashed by identity. */
enum LwtKind implements CustomOperations {
    JOB("lwt.unix.job"),
    LOOP("lwt.libev.loop"),
    WATCHER("lwt.libev.watcher");

    /** A loop's block is about as large as its Java objects, so that those count against the heap's cap. */
    private static final int LOOP_WORDS = 128;

    private final String identifier;

    LwtKind(String identifier) {
        this.identifier = identifier;
    }

    long wrap(Memory memory, Object object) {
        return memory.wrap(this, object, this == LOOP ? LOOP_WORDS : 1, 0);
    }

    @Override
    public String identifier() {
        return identifier;
    }

    @Override
    public boolean isFinalized() {
        return this == JOB;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        memory.unwrap(block, Job.class).drop();
    }

    @Override
    public boolean isComparable() {
        return this != JOB;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return Long.compare(memory.field(left, 1), memory.field(right, 1));
    }

    @Override
    public boolean isHashable() {
        return this != JOB;
    }

    @Override
    public int hash(Memory memory, long block) {
        return Long.hashCode(memory.field(block, 1));
    }
}
