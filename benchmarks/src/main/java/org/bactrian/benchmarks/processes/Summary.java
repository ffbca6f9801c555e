package org.bactrian.benchmarks.processes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The figures that come from more than one workload. */
final class Summary {
    /** A program on which ocamlopt's ratio is below this spends its time in OCaml code, not in the runtime. */
    private static final double COMPUTE_BOUND = 0.35;

    record Row(String title, Map<BenchEngine, Double> values) {}

    private interface Figure {
        OptionalDouble of(Result result, BenchEngine engine);
    }

    private final List<Result> results;
    private final List<Row> rows = new ArrayList<>();

    private Summary(List<Result> results) {
        this.results = results;
    }

    static List<Row> of(List<Result> results) {
        return new Summary(results).rows();
    }

    private List<Row> rows() {
        addGroup("applications", Group.APPLICATIONS);
        addGroup("programs", Group.PROGRAMS);
        addMeans(
                "programs with ocamlopt under 0.35",
                inGroup(Group.PROGRAMS).stream()
                        .filter(result -> result.ratio(BenchEngine.OCAMLOPT).orElse(COMPUTE_BOUND) < COMPUTE_BOUND)
                        .toList(),
                Result::ratio);
        addGroup("untuned programs", Group.UNTUNED);
        addGroup("library programs", Group.LIBRARIES);
        addGroup("loops over primitives", Group.PRIMITIVES);
        addPeakMemory("loops over primitives", inGroup(Group.PRIMITIVES));
        addGroup("files", Group.FILES);
        for (String name : List.of(Catalog.HELLO, Catalog.TEN_LINES)) {
            add(
                    name + ", in Java hello worlds",
                    engine -> engine == BenchEngine.JAVA
                            ? OptionalDouble.empty()
                            : RunStatistics.quotient(seconds(name, engine), seconds(Catalog.HELLO, BenchEngine.JAVA)));
        }
        addQuotient("speed-up on two domains", Catalog.ONE_DOMAIN, Catalog.TWO_DOMAINS);
        addQuotient("time for ten times the live data and the churn", Catalog.LARGE_CHURN, Catalog.SMALL_CHURN);
        return rows;
    }

    private List<Result> inGroup(Group group) {
        return results.stream().filter(result -> result.group == group).toList();
    }

    private void addGroup(String title, Group group) {
        List<Result> members = inGroup(group);
        addMeans(title, members, Result::ratio);
        addMeans(title + ", processor time", members, Result::processorRatio);
        addMeansBesideWasm(title, members);
    }

    /** Some programs cannot work on wasm_of_ocaml, so these rows cover those that did. */
    private void addMeansBesideWasm(String title, List<Result> members) {
        BenchEngine wasm = BenchEngine.WASM_OF_OCAML;
        addMeans(
                title + ", divided by wasm_of_ocaml's time",
                members.stream()
                        .filter(result -> result.seconds(wasm).isPresent())
                        .toList(),
                (result, engine) -> engine.isBactrian()
                        ? RunStatistics.quotient(result.seconds(engine), result.seconds(wasm))
                        : OptionalDouble.empty());
    }

    /** The JVM's own memory is a constant, so a ratio would say little of a small program. */
    private void addPeakMemory(String title, List<Result> members) {
        String subject = "peak memory of " + members.size() + " " + title;
        add(
                subject + ", MB",
                engine -> figures(members, engine, Result::peakMegabytes).max());
        add(
                subject + ", MB over twice ocamlrun's",
                engine -> figures(members, engine, Summary::excessMegabytes).max());
    }

    private static OptionalDouble excessMegabytes(Result result, BenchEngine engine) {
        OptionalDouble reference = result.peakMegabytes(BenchEngine.OCAMLRUN);
        return result.peakMegabytes(engine).stream()
                .filter(_ -> engine.isBactrian() && reference.isPresent())
                .map(peak -> peak - 2 * reference.getAsDouble())
                .findAny();
    }

    private void addMeans(String title, List<Result> members, Figure figure) {
        if (members.size() > 1) {
            String subject = members.size() + " " + title;
            add(
                    "geometric mean of " + subject,
                    engine -> RunStatistics.geometricMean(figures(members, engine, figure)));
            add(
                    "worst of " + subject,
                    engine -> figures(members, engine, figure).max());
        }
    }

    /** All or none: a mean that left out a failed program would flatter the engine. */
    private static DoubleStream figures(List<Result> members, BenchEngine engine, Figure figure) {
        return members.stream().allMatch(result -> figure.of(result, engine).isPresent())
                ? members.stream().flatMapToDouble(result -> figure.of(result, engine).stream())
                : DoubleStream.empty();
    }

    private void addQuotient(String title, String dividend, String divisor) {
        add(title, engine -> RunStatistics.quotient(seconds(dividend, engine), seconds(divisor, engine)));
    }

    private OptionalDouble seconds(String name, BenchEngine engine) {
        return results.stream()
                .filter(result -> result.group != Group.FILES && result.name.equals(name))
                .flatMapToDouble(result -> result.seconds(engine).stream())
                .findAny();
    }

    private void add(String title, Function<BenchEngine, OptionalDouble> value) {
        Map<BenchEngine, Double> values = new EnumMap<>(BenchEngine.class);
        for (BenchEngine engine : BenchEngine.values()) {
            value.apply(engine).ifPresent(number -> values.put(engine, number));
        }
        if (!values.isEmpty()) {
            rows.add(new Row(title, values));
        }
    }
}
