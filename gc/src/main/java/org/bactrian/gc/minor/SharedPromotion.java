package org.bactrian.gc.minor;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.value.FatalError;
import org.jspecify.annotations.Nullable;

/**
 * The parallel part of one minor collection. Each domain that waits for it promotes from its own roots, whose blocks
 * are in its processor's cache, and the leader takes those of the domains that do not turn up.
 */
final class SharedPromotion implements World.Job {
    private static final int SPINS_PER_YIELD = 256;

    private final World world;
    private final MinorCollector collector;
    private final LocalHeap[] localHeaps;
    private final AtomicIntegerArray claimed;
    private final AtomicInteger unfinished;
    private volatile @Nullable RuntimeException failure;

    SharedPromotion(World world, MinorCollector collector, LocalHeap[] localHeaps) {
        this.world = world;
        this.collector = collector;
        this.localHeaps = localHeaps;
        claimed = new AtomicIntegerArray(localHeaps.length);
        unfinished = new AtomicInteger(localHeaps.length);
    }

    void run(LocalHeap leader) {
        world.post(this);
        help(leader);
        for (int i = 0; i < localHeaps.length; i++) {
            promote(i);
        }
        for (int spins = 1; unfinished.get() > 0; spins++) {
            if (spins % SPINS_PER_YIELD == 0) {
                World.giveWay();
            }
            Thread.onSpinWait();
        }
        world.post(null);
        RuntimeException error = failure;
        if (error != null) {
            throw error;
        }
    }

    @Override
    public void help(LocalHeap local) {
        for (int i = 0; i < localHeaps.length; i++) {
            if (localHeaps[i] == local) {
                promote(i);
            }
        }
    }

    private void promote(int domain) {
        if (!claimed.compareAndSet(domain, 0, 1)) {
            return;
        }
        LocalHeap local = localHeaps[domain];
        try {
            long before = local.old().allocatedWords();
            Promoter promoter = collector.begin(domain, local, true);
            collector.promoteFrom(local, promoter);
            promoter.end();
            collector.countPromoted(local, local.old().allocatedWords() - before);
        } catch (RuntimeException e) {
            failure = e;
        } catch (OutOfMemoryError e) {
            failure = FatalError.noRoomForTables();
        } finally {
            unfinished.decrementAndGet();
        }
    }
}
