package org.bactrian.gc;

import org.bactrian.gc.domain.LocalHeap;

/** The working memory that one domain's primitives have taken since its last safepoint. See {@link Memory#borrow}. */
final class Loan {
    /** Less than this is not worth counting, and is never refused. */
    private static final long NEGLIGIBLE_BYTES = 64 << 10;

    private final Quota quota;
    private final LocalHeap local;
    private long counted;
    private long uncounted;

    Loan(Quota quota, LocalHeap local) {
        this.quota = quota;
        this.local = local;
    }

    void add(long bytes) {
        if (quota.isUnlimited()) {
            return;
        }
        long sum = uncounted + bytes;
        if (sum < NEGLIGIBLE_BYTES) {
            uncounted = sum;
            return;
        }
        // A prompt safepoint keeps the loans of successive primitives from adding up.
        local.interrupt();
        if (!quota.hasRoomInMarginFor(sum)) {
            throw Quota.exhausted();
        }
        quota.add(sum);
        counted += sum;
        uncounted = 0;
    }

    void repay() {
        quota.add(-counted);
        counted = 0;
        uncounted = 0;
    }
}
