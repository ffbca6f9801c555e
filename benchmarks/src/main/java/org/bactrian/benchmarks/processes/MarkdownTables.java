package org.bactrian.benchmarks.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report as Markdown, with its columns aligned so that it also reads well in a terminal. */
final class MarkdownTables {
    private record Line(String title, Function<BenchEngine, String> cell) {}

    private final StringBuilder text = new StringBuilder();
    private final List<BenchEngine> engines;

    private MarkdownTables(List<BenchEngine> engines) {
        this.engines = engines;
    }

    static String of(BenchReport report) {
        return new MarkdownTables(BenchReport.engines(report.results())).write(report);
    }

    private String write(BenchReport report) {
        List<Result> results = report.results();
        text.append("    " + BenchReport.printable(report.command()) + "\n\n" + escape(report.setting()) + "\n");
        table(
                "time: ratio to ocamlrun (median ±spread)",
                results.stream().map(result -> new Line(result.name, engine -> time(result, engine))));
        table(
                "processor time: ratio to ocamlrun (median)",
                results.stream().map(result -> new Line(result.name, engine -> processorTime(result, engine))));
        table("summary", Summary.of(results).stream().map(MarkdownTables::summary));
        table(
                "peak resident memory, MB",
                results.stream()
                        .map(result -> new Line(result.name, engine -> format("%.0f", result.peakMegabytes(engine)))));
        table("collector", results.stream().flatMap(MarkdownTables::figures));
        List<String> failures = results.stream()
                .flatMap(result -> result.failures().entrySet().stream()
                        .map(it -> "- " + escape(result.name + " on " + it.getKey().title + ": " + it.getValue())))
                .toList();
        return text + (failures.isEmpty() ? "" : "\nFailures:\n\n" + String.join("\n", failures) + "\n");
    }

    private static String time(Result result, BenchEngine engine) {
        if (result.failures().containsKey(engine)) {
            return "failed";
        }
        OptionalDouble percent =
                result.spread(engine).stream().map(it -> 100 * it).findAny();
        String time = seconds(result, result.seconds(engine)) + format(" ±%.0f%%", percent);
        return withRatio(engine, result.ratio(engine), time);
    }

    private static String processorTime(Result result, BenchEngine engine) {
        return withRatio(engine, result.processorRatio(engine), seconds(result, result.processorSeconds(engine)));
    }

    private static String seconds(Result result, OptionalDouble seconds) {
        return format(result.group == Group.STARTUP ? "%.3f s" : "%.2f s", seconds);
    }

    private static String withRatio(BenchEngine engine, OptionalDouble ratio, String time) {
        return engine == BenchEngine.OCAMLRUN || ratio.isEmpty() ? time : format("%.2f", ratio) + " (" + time + ")";
    }

    private static Line summary(Summary.Row row) {
        return new Line(
                row.title(),
                engine -> row.values().containsKey(engine)
                        ? String.format(Locale.ROOT, "%.2f", row.values().get(engine))
                        : "");
    }

    private static Stream<Line> figures(Result result) {
        return result.figureNames().stream()
                .map(name ->
                        new Line(result.name + ": " + name, engine -> format("%.2f", result.figure(engine, name))));
    }

    private static String format(String pattern, OptionalDouble number) {
        return number.isPresent() ? String.format(Locale.ROOT, pattern, number.getAsDouble()) : "";
    }

    /** Leaves out empty columns, and the table if no column is left. */
    private void table(String heading, Stream<Line> source) {
        List<Line> lines = source.toList();
        List<List<String>> columns = new ArrayList<>();
        columns.add(column(heading, lines.stream().map(line -> escape(line.title)), true));
        for (BenchEngine engine : engines) {
            List<String> cells =
                    lines.stream().map(line -> line.cell.apply(engine)).toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                columns.add(column(engine.title, cells.stream(), false));
            }
        }
        if (columns.size() > 1) {
            text.append('\n');
            IntStream.range(0, lines.size() + 2).forEach(row -> {
                columns.forEach(column -> text.append("| " + column.get(row) + " "));
                text.append("|\n");
            });
        }
    }

    private static List<String> column(String heading, Stream<String> source, boolean flushLeft) {
        List<String> cells = Stream.concat(Stream.of(heading), source).toList();
        int width = cells.stream().mapToInt(String::length).max().orElseThrow();
        List<String> column = new ArrayList<>();
        for (String cell : cells) {
            String padding = " ".repeat(width - cell.length());
            column.add(flushLeft ? cell + padding : padding + cell);
        }
        column.add(1, "-".repeat(width - 1) + (flushLeft ? "-" : ":"));
        return column;
    }

    /** An underscore inside a word means nothing in Markdown, and is left as it is. */
    private static String escape(String text) {
        return BenchReport.printable(text)
                .replaceAll("[\\\\`*\\[\\]<>|&~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }
}
