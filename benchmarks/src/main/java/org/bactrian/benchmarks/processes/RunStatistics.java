package org.bactrian.benchmarks.processes;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Each of these is empty when there are no samples. */
final class RunStatistics {
    private RunStatistics() {}

    static OptionalDouble median(DoubleStream samples) {
        double[] sorted = samples.sorted().toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    /** Half the range as a share of the median, to be written after ±. One sample has none. */
    static OptionalDouble spread(DoubleStream samples) {
        double[] sorted = samples.sorted().toArray();
        return sorted.length < 2
                ? OptionalDouble.empty()
                : quotient(
                        OptionalDouble.of((sorted[sorted.length - 1] - sorted[0]) / 2),
                        median(DoubleStream.of(sorted)));
    }

    static OptionalDouble geometricMean(DoubleStream samples) {
        return samples.map(Math::log).average().stream().map(Math::exp).findAny();
    }

    static OptionalDouble quotient(OptionalDouble dividend, OptionalDouble divisor) {
        return dividend.isPresent() && divisor.orElse(0) > 0
                ? OptionalDouble.of(dividend.getAsDouble() / divisor.getAsDouble())
                : OptionalDouble.empty();
    }
}
