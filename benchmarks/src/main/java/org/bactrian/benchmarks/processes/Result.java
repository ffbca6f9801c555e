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
    private final Map<Engine, List<Run>> runs = new EnumMap<>(Engine.class);
    private final Map<Engine, String> failures = new EnumMap<>(Engine.class);

    Result(String name, Group group) {
        this.name = name;
        this.group = group;
    }

    /** The first run on ocamlrun, if there is to be one, comes before any other. */
    void add(Engine engine, Run run) {
        List<Run> reference = runs(Engine.OCAMLRUN);
        if (reference.isEmpty() || reference.getFirst().digest().equals(run.digest())) {
            runs.computeIfAbsent(engine, _ -> new ArrayList<>()).add(run);
        } else {
            fail(engine, "its output differs from that of the first run on ocamlrun");
        }
    }

    void fail(Engine engine, String reason) {
        runs.remove(engine);
        failures.put(engine, reason);
    }

    Map<Engine, String> failures() {
        return failures;
    }

    /** Those that have been tried. */
    Set<Engine> engines() {
        Set<Engine> engines = EnumSet.noneOf(Engine.class);
        engines.addAll(runs.keySet());
        engines.addAll(failures.keySet());
        return engines;
    }

    List<Run> runs(Engine engine) {
        return runs.getOrDefault(engine, List.of());
    }

    OptionalDouble seconds(Engine engine) {
        return Statistics.median(runs(engine).stream().mapToDouble(Run::seconds));
    }

    OptionalDouble spread(Engine engine) {
        return Statistics.spread(runs(engine).stream().mapToDouble(Run::seconds));
    }

    OptionalDouble ratio(Engine engine) {
        return Statistics.quotient(seconds(engine), seconds(Engine.OCAMLRUN));
    }

    OptionalDouble peakMegabytes(Engine engine) {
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

    OptionalDouble figure(Engine engine, String name) {
        return Statistics.median(runs(engine).stream()
                .filter(run -> run.figures().containsKey(name))
                .mapToDouble(run -> run.figures().getOrDefault(name, 0.0)));
    }
}
