package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

final class RunStatisticsTest {
    @Test
    void theMedianIsTheMiddleSampleOrBetweenTheTwoInTheMiddle() {
        assertThat(RunStatistics.median(DoubleStream.of(9, 1, 2))).hasValue(2);
        assertThat(RunStatistics.median(DoubleStream.of(9, 1, 4, 2))).hasValue(3);
    }

    @Test
    void theSpreadIsHalfTheRangeOverTheMedian() {
        assertThat(RunStatistics.spread(DoubleStream.of(11, 9, 10))).hasValue(0.1);
        assertThat(RunStatistics.spread(DoubleStream.of(11))).isEmpty();
    }

    @Test
    void twiceAsFastMakesUpForTwiceAsSlow() {
        assertThat(RunStatistics.geometricMean(DoubleStream.of(0.5, 2))).hasValueCloseTo(1.0, within(1e-12));
        assertThat(RunStatistics.geometricMean(DoubleStream.of(1, 3, 9))).hasValueCloseTo(3.0, within(1e-12));
    }

    @Test
    void noSamplesGiveNoFigure() {
        assertThat(RunStatistics.median(DoubleStream.empty())).isEmpty();
        assertThat(RunStatistics.geometricMean(DoubleStream.empty())).isEmpty();
        assertThat(RunStatistics.quotient(OptionalDouble.of(1), OptionalDouble.of(0)))
                .isEmpty();
    }
}
