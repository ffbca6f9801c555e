package org.bactrian.gc.policy;

/** The bits of {@code Gc.control}'s {@code verbose}. */
public final class Verbosity {
    public static final int CYCLES = 0x001;
    public static final int SLICES = 0x002;
    public static final int HEAP_SIZE = 0x004;
    public static final int COMPACTION = 0x010;
    public static final int PARAMETERS = 0x020;
    public static final int SLICE_SIZE = 0x040;
    public static final int FINALISERS = 0x080;
    public static final int COMPACTION_TRIGGER = 0x200;
    public static final int EXIT_STATISTICS = 0x400;

    private Verbosity() {}
}
