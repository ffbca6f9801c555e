package org.bactrian.benchmarks.processes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One job, and how each engine does it.
 *
 * @param timer for the site that has its programs
 * @param directory where the commands run
 * @param products the files and directories that each run writes, which have to agree as its standard output does
 */
record Workload(
        String name,
        Group group,
        Map<BenchEngine, EngineLaunch> launches,
        ProcessTimer timer,
        Path directory,
        List<Path> products) {}
