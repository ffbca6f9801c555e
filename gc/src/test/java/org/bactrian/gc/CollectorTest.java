package org.bactrian.gc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.policy.Policy;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.statistics.Statistics;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the model does not show: scale, limits, pacing, custom blocks, and that the checks catch mistakes. */
class CollectorTest {
    private static final int MINOR_WORDS = 32 * 1024;
    private static final int MILLION = 1_000_000;

    private static Memory memory(long maximumWords, boolean verify, boolean stress) {
        Memory memory = new Memory(new Heap(new HeapSettings(MINOR_WORDS, 0, maximumWords, verify, stress)));
        memory.acquire();
        return memory;
    }

    private static Collector collector(Memory memory) {
        return memory.heap().collector();
    }

    private static void poll(Memory memory) {
        if (memory.isSafepointDue()) {
            memory.safepoint();
        }
    }

    private static void prepend(Memory memory, Root list, int cells) {
        for (int i = 0; i < cells; i++) {
            poll(memory);
            list.set(memory.block(0, Values.ofInt(i), list.get()));
        }
    }

    /** Replaces the elements of an array by new lists, in turn. */
    private static void churn(Memory memory, Root array, int replacements) {
        try (Root list = memory.root(Values.EMPTY_LIST)) {
            for (int i = 0; i < replacements; i++) {
                list.set(Values.EMPTY_LIST);
                prepend(memory, list, 33);
                memory.setField(array.get(), (int) (i * 7919L % memory.wosize(array.get())), list.get());
            }
        }
    }

    @Test
    void aListOfTenMillionCellsIsMarkedAndCompacted() {
        Memory memory = memory(0, false, false);
        Root list = memory.root(Values.EMPTY_LIST);
        prepend(memory, list, 10 * MILLION);

        collector(memory).compact(memory);

        long sum = 0;
        for (long cell = list.get(); cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            sum += Values.toInt(memory.field(cell, 0));
        }
        assertThat(sum).isEqualTo(10L * MILLION * (10L * MILLION - 1) / 2);
        assertThat(collector(memory).census(memory).liveWords()).isEqualTo(30L * MILLION);
    }

    @Test
    void aVeryWideArrayKeepsEveryElement() {
        Memory memory = memory(0, false, false);
        Root array = memory.root(memory.allocateFilled(3 * MILLION, 0, Values.UNIT));
        for (int i = 0; i < 3 * MILLION; i++) {
            poll(memory);
            memory.setField(array.get(), i, memory.boxDouble(i));
        }

        collector(memory).collectMajor(memory, false);

        assertThat(collector(memory).census(memory).liveBlocks()).isEqualTo(3 * MILLION + 1);
        assertThat(memory.doubleField(memory.field(array.get(), MILLION), 0)).isEqualTo(MILLION);
    }

    @Test
    void theHeapStopsGrowingUnderSteadyChurn() {
        Memory memory = memory(0, false, false);
        Root array = memory.root(memory.allocateFilled(10_000, 0, Values.UNIT));
        churn(memory, array, 100_000);
        long settled = collector(memory).statistics().heapWords();

        churn(memory, array, 300_000);

        assertThat(collector(memory).statistics().topHeapWords()).isEqualTo(settled);
        assertThat(settled).isLessThan(5L * MILLION);
    }

    @Test
    void slicesBetweenMinorCollectionsKeepTheInvariants() {
        Memory memory = new Memory(new Heap(new HeapSettings(2 * MINOR_WORDS, 0, 0, true, false)));
        memory.acquire();
        StringBuilder log = new StringBuilder();
        memory.heap().setLog(log::append);
        memory.heap().setPolicy(new Policy(120, 500, 15, 44, 100, 8192, Verbosity.SLICES, Policy.DEFAULT.dialect()));

        churn(memory, memory.root(memory.allocateFilled(4000, 0, Values.UNIT)), 25_000);

        assertThat(log)
                .as("three slices of sweeping between two minor collections")
                .contains(">$$$<");
    }

    @Test
    void theHeapShrinksByItselfOnceMostOfItIsGarbage() {
        Memory memory = memory(0, false, false);
        try (Root list = memory.root(Values.EMPTY_LIST)) {
            prepend(memory, list, 2 * MILLION);
        }

        churn(memory, memory.root(memory.allocateFilled(1000, 0, Values.UNIT)), 300_000);

        Statistics statistics = collector(memory).statistics();
        assertThat(statistics.compactions()).isPositive();
        assertThat(statistics.heapWords()).isLessThan(statistics.topHeapWords() / 3);
    }

    @Test
    void aCapJustAboveTheLiveDataIsEnough() {
        Memory memory = memory(1_300_000, false, false);

        churn(memory, memory.root(memory.allocateFilled(10_000, 0, Values.UNIT)), 100_000);

        assertThat(memory.words.length).isLessThanOrEqualTo(1_300_000);
    }

    @Test
    void aBlockBeyondTheCapIsRefusedAndFitsOnceGarbageIsFreed() {
        Memory memory = memory(MILLION, true, false);
        memory.allocate(600_000, Tag.ABSTRACT);

        assertThatThrownBy(() -> memory.allocate(600_000, Tag.ABSTRACT))
                .isInstanceOf(HeapExhaustedException.class)
                .hasMessage("the heap has reached its cap of 8 MiB (see --max-heap)");
        poll(memory);

        assertThat(memory.wosize(memory.allocate(600_000, Tag.ABSTRACT))).isEqualTo(600_000);
    }

    @Test
    void liveDataBeyondTheCapIsAFatalError() {
        Memory memory = memory(MILLION, false, false);
        Root list = memory.root(Values.EMPTY_LIST);

        assertThatThrownBy(() -> prepend(memory, list, MILLION))
                .isInstanceOf(FatalError.class)
                .hasMessage("out of memory: the heap has reached its cap of 8 MiB (see --max-heap)");
    }

    @Test
    void noArrayCanHoldABlockOfSixteenGibibytes() {
        assertThatThrownBy(() -> memory(0, false, false).allocate(1L << 31, Tag.STRING))
                .isInstanceOf(HeapExhaustedException.class)
                .hasMessage("the heap cannot grow beyond 16 GiB");
    }

    /** Notes the object of each block that dies. */
    private record Resource(Consumer<Object> onDeath) implements CustomOperations {
        @Override
        public String identifier() {
            return "resource";
        }

        @Override
        public boolean isFinalized() {
            return true;
        }

        @Override
        public void finalizeBlock(Memory memory, long block) {
            onDeath.accept(memory.unwrap(block, Object.class));
        }
    }

    @Test
    void aCustomBlockIsFinalisedOnceWheneverItDies() {
        Memory memory = memory(0, true, false);
        List<Object> dead = new ArrayList<>();
        Resource kind = new Resource(dead::add);
        memory.wrap(kind, "young", 1, 0);
        Root old = memory.root(memory.wrap(kind, "old", 1, 0));
        memory.root(memory.wrap(kind, "alive", 1, 0));
        Root copy = memory.root(memory.block(Tag.CUSTOM, memory.field(old.get(), 0), memory.field(old.get(), 1)));

        collector(memory).collectMinor(memory);
        assertThat(dead).containsExactly("young");
        old.close();
        collector(memory).compact(memory);
        assertThat(dead).containsExactly("young", "old");
        memory.wrap(kind, "in the same slot", 1, 0);
        assertThatThrownBy(() -> memory.unwrap(copy.get(), String.class)).isInstanceOf(FatalError.class);
        collector(memory).finalizeCustomBlocks(memory);
        assertThat(dead).containsExactlyInAnyOrder("young", "old", "alive", "in the same slot");
    }

    @Test
    void customBlocksAreFinalisedEvenAfterTheHeapHasRunOut() {
        Memory memory = memory(100_000, false, false);
        List<Object> dead = new ArrayList<>();
        Root list = memory.root(Values.EMPTY_LIST);
        prepend(memory, list, 10_000);
        collector(memory).collectMinor(memory);
        list.set(memory.block(0, memory.wrap(new Resource(dead::add), "copied", 1, 0), list.get()));
        Root more = memory.root(Values.EMPTY_LIST);
        assertThatThrownBy(() -> prepend(memory, more, MILLION)).isInstanceOf(FatalError.class);

        collector(memory).finalizeCustomBlocks(memory);

        assertThat(dead).containsExactly("copied");
    }

    @Test
    void memoryOutsideTheHeapHastensTheCollector() {
        Memory memory = memory(0, false, false);
        List<Object> dead = new ArrayList<>();
        Resource kind = new Resource(dead::add);
        Root latest = memory.root(Values.UNIT);
        for (int i = 0; i < 200; i++) {
            latest.set(memory.wrap(kind, i, 1, 1 << 20));
            poll(memory);
        }

        assertThat(dead).hasSizeGreaterThan(190);
    }

    @Test
    void anInterruptOutlivesACollectionButNotASafepoint() {
        Memory memory = memory(0, false, false);
        memory.interrupt();

        collector(memory).collectMinor(memory);
        assertThat(memory.isSafepointDue()).isTrue();
        memory.safepoint();
        assertThat(memory.isSafepointDue()).isFalse();
    }

    @Test
    void theVerifierCatchesAStoreThatSkipsTheBarrier() {
        Memory memory = memory(0, true, false);
        Root cell = memory.root(memory.block(0, Values.UNIT));
        collector(memory).collectMinor(memory);
        memory.initialize(cell.get(), 0, memory.boxDouble(1));

        assertThatThrownBy(() -> collector(memory).collectMinor(memory))
                .isInstanceOf(FatalError.class)
                .hasMessageContaining("which is not a live block");
    }

    @Test
    void stressCatchesAValueThatWasNotInARoot() {
        Memory memory = memory(0, false, true);
        long forgotten = memory.boxDouble(1);
        memory.safepoint();
        memory.root(forgotten);

        assertThatThrownBy(memory::safepoint)
                .isInstanceOf(FatalError.class)
                .hasMessageContaining("used after a collection had moved or freed it");
    }

    @Test
    void flightRecorderSeesEachActivity(@TempDir Path directory) throws IOException {
        Memory memory = memory(0, false, false);
        Path file = directory.resolve("collections.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("org.bactrian.Collection");
            recording.start();
            memory.allocate(MILLION, Tag.ABSTRACT);
            collector(memory).compact(memory);
            recording.stop();
            recording.dump(file);
        }

        assertThat(RecordingFile.readAllEvents(file))
                .extracting(event -> event.getString("activity"))
                .contains("GROWTH", "MINOR_COLLECTION", "MAJOR_SLICE", "COMPACTION");
    }
}
