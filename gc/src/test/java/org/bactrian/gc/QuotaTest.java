package org.bactrian.gc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QuotaTest {
    private static final int CAP = 4 << 20;
    private static final CustomOperations KIND = () -> "_weighty";

    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 12, 0, CAP / 8, true, false)));
    private final Quota quota = memory.heap().outsideQuota();

    @BeforeEach
    void acquire() {
        memory.acquire();
    }

    private Root weighing(long bytes) {
        Root root = memory.root(memory.wrap(KIND, this, 1, bytes));
        memory.safepoint();
        return root;
    }

    @Test
    void aWrappersWeightCountsWhileItLives() {
        List<Root> kept = new ArrayList<>();
        assertThatExceptionOfType(HeapExhaustedException.class).isThrownBy(() -> {
            while (kept.size() < 100) {
                kept.add(weighing(100_000));
            }
        });
        assertThat(kept).hasSize(CAP / 100_000 + 1);

        kept.forEach(Root::close);
        for (int i = 0; i < 100; i++) {
            weighing(CAP / 2).close();
        }
        memory.heap().collector().collectMajor(memory, false);
        assertThat(quota.hasRoomFor(CAP)).isTrue();
    }

    @Test
    void whatCannotBeRefusedEndsTheProgramBeyondTheMargin() {
        quota.add(CAP + 1);
        memory.safepoint();

        quota.add(CAP);
        assertThatExceptionOfType(FatalError.class).isThrownBy(memory::safepoint);
    }

    @Test
    void loansAddUpUntilTheNextSafepoint() {
        memory.borrow(CAP);
        assertThat(memory.isSafepointDue()).isTrue();
        assertThatExceptionOfType(HeapExhaustedException.class).isThrownBy(() -> memory.borrow(CAP));

        memory.safepoint();
        assertThat(quota.hasRoomFor(CAP)).isTrue();
    }

    @Test
    void blocksThatShareAnObjectCountAndKeepItUntilTheLastDies() {
        try (Root second = memory.root(memory.share(memory.wrap(KIND, this, 1, CAP / 2), 1))) {
            memory.heap().collector().collectMajor(memory, false);
            assertThat(memory.wrapped(second.get())).isSameAs(this);
            assertThat(quota.hasRoomFor(CAP / 2)).isFalse();
        }

        memory.heap().collector().collectMajor(memory, false);
        assertThat(quota.hasRoomFor(CAP)).isTrue();
    }

    @Test
    void ephemeronsCountUntilTheyDie() {
        Ephemerons.create(memory, 1);
        assertThat(quota.hasRoomFor(CAP)).isFalse();

        memory.heap().collector().collectMajor(memory, false);
        assertThat(quota.hasRoomFor(CAP)).isTrue();
    }
}
