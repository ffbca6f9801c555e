package org.bactrian.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.policy.Policy;

/** Random programs, each step of which is checked against a model graph while the verifier checks the heap. */
class ModelTest {
    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void theHeapKeepsTheShapeOfItsModel(@ForAll long seed, @ForAll boolean stress, @ForAll boolean clearsYoungKeys) {
        Heap heap = heap(stress, clearsYoungKeys);
        Memory memory = new Memory(heap);
        memory.acquire();

        new ModelHeap(memory, seed).run(stress ? 3000 : 12_000);

        assertThat(heap.collector().statistics().majorCollections()).isPositive();
    }

    @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
    void domainsComeCollectAndGoWithoutDisturbingEachOther(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int domains)
            throws ExecutionException, InterruptedException {
        Heap heap = heap(false, false);
        try (ExecutorService threads = Executors.newFixedThreadPool(domains)) {
            List<Future<?>> runs = new ArrayList<>();
            for (int i = 0; i < 2 * domains; i++) {
                long ownSeed = seed + i;
                runs.add(threads.submit(() -> runDomain(heap, ownSeed)));
            }
            for (Future<?> run : runs) {
                run.get();
            }
        }

        assertThat(heap.collector().statistics().majorCollections()).isPositive();
    }

    private static void runDomain(Heap heap, long seed) {
        Memory memory = new Memory(heap);
        memory.acquire();
        ModelHeap model = new ModelHeap(memory, seed);
        try {
            model.run(2000);
        } finally {
            heap.removeRoots(model);
            memory.detach();
        }
    }

    private static Heap heap(boolean stress, boolean clearsYoungKeys) {
        Heap heap = new Heap(new HeapSettings(1024, 1, 0, true, stress));
        heap.setPolicy(new Policy(80, 500, 15, 44, 100, 8192, 0, new Policy.Dialect(clearsYoungKeys, true)));
        return heap;
    }
}
