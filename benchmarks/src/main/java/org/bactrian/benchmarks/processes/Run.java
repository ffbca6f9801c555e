package org.bactrian.benchmarks.processes;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * What one process took.
 *
 * @param seconds by the wall clock
 * @param processorSeconds in user and in system mode, of all its threads and children
 * @param figures what the program measured for itself
 * @param digest of its standard output and its products
 */
record Run(
        double seconds,
        double processorSeconds,
        OptionalDouble peakMegabytes,
        Map<String, Double> figures,
        String digest) {}
