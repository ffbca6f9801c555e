package org.bactrian.vm.builtins.threads;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;

/** The custom blocks that stand for one of the Java objects behind threads. They compare and hash by identity. */
public enum WrapperKind implements CustomOperations {
    MUTEX("_mutex"),
    CONDITION("_condition"),
    THREAD_STATUS("_threadstatus");

    /** About what one of the objects takes in Java's heap. */
    private static final int OUTSIDE_BYTES = 96;

    private final String identifier;

    WrapperKind(String identifier) {
        this.identifier = identifier;
    }

    public long wrap(Memory memory, Object object) {
        return memory.wrap(this, object, 1, OUTSIDE_BYTES);
    }

    @Override
    public String identifier() {
        return identifier;
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return Long.compare(memory.field(left, 1), memory.field(right, 1));
    }

    @Override
    public boolean isHashable() {
        return this != THREAD_STATUS;
    }

    @Override
    public int hash(Memory memory, long block) {
        return Long.hashCode(memory.field(block, 1));
    }
}
