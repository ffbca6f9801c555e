package org.bactrian.loader.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bactrian.loader.marshal.ValueStore.UNIT;
import static org.bactrian.loader.marshal.ValueStore.ofInt;

import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.ValueStore;
import org.junit.jupiter.api.Test;

class DebugInfoTest {
    private final ValueStore store = new ValueStore(Release.V5_3, Compression.UNAVAILABLE);

    /** From column 4 of a line to column 7 of the next, which begins 30 characters later. */
    private long event(int position, int line) {
        long file = store.string("a.ml");
        long start = store.block(0, file, ofInt(line), ofInt(100), ofInt(104));
        long end = store.block(0, file, ofInt(line + 1), ofInt(130), ofInt(137));
        long location = store.block(0, start, end, UNIT);
        return store.block(0, ofInt(4L * position), store.string("A"), location, UNIT, store.string("A.f"));
    }

    private DebugInfo of(long list) {
        long lists = store.block(0, list);
        return DebugInfo.ofEvents(store.words(), lists);
    }

    @Test
    void findsTheEventAtAPositionOrOneWordLater() {
        DebugInfo info = of(store.block(0, event(20, 8), store.block(0, event(10, 3), UNIT)));
        Event first = new Event(10, "a.ml", "A.f", 3, 4, 37, 4, 7);

        assertThat(info.find(10)).isEqualTo(first);
        assertThat(info.find(9)).isEqualTo(first);
        assertThat(info.find(8)).isNull();
        assertThat(info.find(11)).isNull();
        assertThat(info.firstBetween(0, 11)).isEqualTo(first);
        assertThat(info.firstBetween(11, 20)).isNull();
    }

    @Test
    void refusesACircularList() {
        long cell = store.block(0, event(1, 1), UNIT);
        store.setField(cell, 1, store.block(0, event(2, 2), cell));

        assertThatThrownBy(() -> of(cell)).isInstanceOf(LoadException.class);
    }

    @Test
    void refusesASectionThatEndsEarly() {
        assertThatThrownBy(() -> DebugInfo.parse(new byte[] {0x7F, 0, 0, 0, 0}, Release.V5_3))
                .isInstanceOf(LoadException.class);
    }
}
