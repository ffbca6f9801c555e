package org.bactrian.gc.policy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MinorSizerTest {
    private static final int DEFAULT = MinorSizer.DEFAULT_WORDS;

    private static int sizeAfterLongRun(MinorSizer sizer, int first, double survival) {
        int words = first;
        for (int collection = 0; collection < 10_000; collection++) {
            words = sizer.next(words, words, (long) (words * survival));
        }
        return words;
    }

    @Test
    void itGrowsWhileSomeBlocksSurviveAndShrinksOnceMostDo() {
        MinorSizer sizer = new MinorSizer(DEFAULT);

        assertThat(sizeAfterLongRun(sizer, DEFAULT, 0.05)).isEqualTo(4 << 20);
        assertThat(sizeAfterLongRun(sizer, 4 << 20, 0.9)).isEqualTo(DEFAULT);
        assertThat(sizer.chosenWords()).isEqualTo(DEFAULT);
    }

    @Test
    void itStaysForAProgramThatKeepsAlmostNothingOrHasChosenASize() {
        assertThat(sizeAfterLongRun(new MinorSizer(DEFAULT), DEFAULT, 0.002)).isEqualTo(DEFAULT);
        assertThat(sizeAfterLongRun(new MinorSizer(4096), 4096, 0.05)).isEqualTo(4096);
    }
}
