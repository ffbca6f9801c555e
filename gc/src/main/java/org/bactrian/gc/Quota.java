package org.bactrian.gc;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that a program may hold outside its heap. Domains that ask at the same moment may each get the rest. */
public final class Quota {
    private final long limit;
    private final AtomicLong used = new AtomicLong();

    /** A limit of 0 bytes is none. */
    Quota(long limit) {
        this.limit = limit;
    }

    public boolean isUnlimited() {
        return limit == 0;
    }

    public boolean hasRoomFor(long bytes) {
        return isUnlimited() || bytes <= limit - used.get();
    }

    /** Counts so many more bytes as used, or fewer. */
    public void add(long bytes) {
        used.addAndGet(bytes);
    }
}
