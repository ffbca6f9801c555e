package org.bactrian.benchmarks.processes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One job, and the command that does it on each engine.
 *
 * @param directory where the commands run
 * @param products the files that each run writes, which have to agree as its standard output does
 */
record Workload(
        String name, Group group, Map<BenchEngine, List<String>> commands, Path directory, List<Path> products) {}
