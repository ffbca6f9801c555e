package org.bactrian.benchmarks.processes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** The runs of one workload so far. An engine that has failed once, or given another output, has no figures. */
final class Result {
    final String name;
    final Group group;
    private final Map<BenchEngine, List<Run>> runs = new EnumMap<>(BenchEngine.class);
    private final Map<BenchEngine, String> failures = new EnumMap<>(BenchEngine.class);

    Result(String name, Group group) {
        this.name = name;
        this.group = group;
    }

    /** The first run on ocamlrun, if there is to be one, comes before any other. */
    void add(BenchEngine engine, Run run) {
        if (agreesWith(run)) {
            runs.computeIfAbsent(engine, _ -> new ArrayList<>()).add(run);
        } else {
            fail(engine, "its output differs from that of the first run on ocamlrun");
        }
    }

    boolean agreesWith(Run run) {
        List<Run> reference = runs(BenchEngine.OCAMLRUN);
        return reference.isEmpty() || reference.getFirst().digest().equals(run.digest());
    }

    void fail(BenchEngine engine, String reason) {
        runs.remove(engine);
        failures.put(engine, reason);
    }

    Map<BenchEngine, String> failures() {
        return failures;
    }

    /** Those that have been tried. */
    Set<BenchEngine> engines() {
        Set<BenchEngine> engines = EnumSet.noneOf(BenchEngine.class);
        engines.addAll(runs.keySet());
        engines.addAll(failures.keySet());
        return engines;
    }

    List<Run> runs(BenchEngine engine) {
        return runs.getOrDefault(engine, List.of());
    }

    OptionalDouble seconds(BenchEngine engine) {
        return RunStatistics.median(runs(engine).stream().mapToDouble(Run::seconds));
    }

    OptionalDouble spread(BenchEngine engine) {
        return RunStatistics.spread(runs(engine).stream().mapToDouble(Run::seconds));
    }

    OptionalDouble ratio(BenchEngine engine) {
        return RunStatistics.quotient(seconds(engine), seconds(BenchEngine.OCAMLRUN));
    }

    OptionalDouble processorSeconds(BenchEngine engine) {
        return RunStatistics.median(runs(engine).stream().mapToDouble(Run::processorSeconds));
    }

    OptionalDouble processorRatio(BenchEngine engine) {
        return RunStatistics.quotient(processorSeconds(engine), processorSeconds(BenchEngine.OCAMLRUN));
    }

    OptionalDouble peakMegabytes(BenchEngine engine) {
        return runs(engine).stream()
                .flatMapToDouble(run -> run.peakMegabytes().stream())
                .max();
    }

    List<String> figureNames() {
        return runs.values().stream()
                .flatMap(List::stream)
                .flatMap(run -> run.figures().keySet().stream())
                .distinct()
                .toList();
    }

    OptionalDouble figure(BenchEngine engine, String name) {
        return RunStatistics.median(runs(engine).stream()
                .filter(run -> run.figures().containsKey(name))
                .mapToDouble(run -> run.figures().getOrDefault(name, 0.0)));
    }
}
