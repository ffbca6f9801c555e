package org.bactrian.benchmarks.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

final class SamplesTest {
    @Test
    void theMedianIsTheMiddleSampleOrBetweenTheTwoInTheMiddle() {
        assertThat(Samples.median(DoubleStream.of(9, 1, 2))).hasValue(2);
        assertThat(Samples.median(DoubleStream.of(9, 1, 4, 2))).hasValue(3);
    }

    @Test
    void theSpreadIsHalfTheRangeOverTheMedian() {
        assertThat(Samples.spread(DoubleStream.of(11, 9, 10))).hasValue(0.1);
        assertThat(Samples.spread(DoubleStream.of(11))).isEmpty();
    }

    @Test
    void twiceAsFastMakesUpForTwiceAsSlow() {
        assertThat(Samples.geometricMean(DoubleStream.of(0.5, 2))).hasValueCloseTo(1.0, within(1e-12));
        assertThat(Samples.geometricMean(DoubleStream.of(1, 3, 9))).hasValueCloseTo(3.0, within(1e-12));
    }

    @Test
    void noSamplesGiveNoFigure() {
        assertThat(Samples.median(DoubleStream.empty())).isEmpty();
        assertThat(Samples.geometricMean(DoubleStream.empty())).isEmpty();
        assertThat(Samples.quotient(OptionalDouble.of(1), OptionalDouble.of(0))).isEmpty();
    }
}
