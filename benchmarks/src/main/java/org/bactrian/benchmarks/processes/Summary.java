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

    private final List<Result> results;
    private final List<Row> rows = new ArrayList<>();

    private Summary(List<Result> results) {
        this.results = results;
    }

    static List<Row> of(List<Result> results) {
        return new Summary(results).rows();
    }

    private List<Row> rows() {
        List<Result> programs = inGroup(Group.PROGRAMS);
        addMeans("programs", programs);
        addMeans(
                "programs with ocamlopt under 0.35",
                programs.stream()
                        .filter(result -> result.ratio(BenchEngine.OCAMLOPT).orElse(COMPUTE_BOUND) < COMPUTE_BOUND)
                        .toList());
        addMeans("untuned programs", inGroup(Group.UNTUNED));
        addMeans("library programs", inGroup(Group.LIBRARIES));
        addMeans("files", inGroup(Group.FILES));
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

    private void addMeans(String title, List<Result> members) {
        if (members.size() > 1) {
            String subject = members.size() + " " + title;
            add("geometric mean of " + subject, engine -> RunStatistics.geometricMean(ratios(members, engine)));
            add("worst of " + subject, engine -> ratios(members, engine).max());
        }
    }

    /** All or none: a mean that left out a failed program would flatter the engine. */
    private static DoubleStream ratios(List<Result> members, BenchEngine engine) {
        return members.stream().allMatch(result -> result.ratio(engine).isPresent())
                ? members.stream().flatMapToDouble(result -> result.ratio(engine).stream())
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
