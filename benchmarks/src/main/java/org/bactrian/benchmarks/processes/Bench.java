package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.bactrian.testprograms.FileTrees;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code scripts/bench}. It exits with 1 if a run failed or disagreed, and with 2 if it could not start. */
@Command(
        name = "scripts/bench",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Times whole processes on Bactrian, ocamlrun, ocamlopt and js_of_ocaml, and compares outputs.",
        footer = "%nscripts/bench --jmh [JMH OPTIONS] runs the JMH benchmarks instead.")
public final class Bench implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private final Options options = new Options();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] arguments) {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments));
    }

    static CommandLine parser() {
        return new CommandLine(new Bench()).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return parser().setOut(out)
                .setErr(err)
                .setExecutionExceptionHandler((failure, _, _) -> {
                    err.println("scripts/bench: "
                            + (failure instanceof FileSystemException
                                    ? "cannot use " + failure.getMessage()
                                    : failure.getMessage()));
                    return 2;
                })
                .execute(arguments);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        options.validate();
        Files.createDirectories(options.output());
        Path scratch = Files.createTempDirectory("bactrian-bench");
        try {
            BenchReport report = measure(scratch);
            command.commandLine().getOut().println(MarkdownTables.of(report));
            progress("results.md, results.json and results.svg are in " + options.output());
            // js_of_ocaml has 32-bit integers and a short stack, so its failures are only reported.
            boolean failed = report.results().stream()
                    .flatMap(result -> result.failures().keySet().stream())
                    .anyMatch(engine -> engine != BenchEngine.JS_OF_OCAML);
            return failed ? 1 : 0;
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private BenchReport measure(Path scratch) throws IOException, InterruptedException {
        ProcessTimer timer = new ProcessTimer(scratch, Duration.ofSeconds(options.timeout));
        Catalog catalog = new Catalog(options, scratch, timer);
        List<String> words = command.commandLine().getParseResult().originalArgs();
        String setting = BenchSetting.describe(
                catalog.compilers(options.release).reference().release());
        progress("Compiling the programs");
        List<Workload> workloads = catalog.prepare();
        warmUp(timer);
        BenchReport report = new BenchReport(
                ("scripts/bench " + String.join(" ", words)).strip(),
                setting,
                workloads.stream().map(it -> new Result(it.name(), it.group())).toList());
        List<RunOrder.Step> steps = RunOrder.of(workloads, options.runs);
        for (int i = 0; i < steps.size(); i++) {
            BenchEngine engine = steps.get(i).engine();
            Result result = report.results().get(steps.get(i).workload());
            if (!result.failures().containsKey(engine) && !result.failures().containsKey(BenchEngine.OCAMLRUN)) {
                String outcome = runOnce(timer, workloads.get(steps.get(i).workload()), engine, result);
                progress("[" + (i + 1) + "/" + steps.size() + "] " + result.name + " on " + engine.title + ": "
                        + outcome);
                // Saving keeps this JVM's compiler busy for a moment, which a run of a tenth of a second would notice.
                if (result.group != Group.STARTUP) {
                    report.save(options.output());
                }
            }
        }
        report.save(options.output());
        return report;
    }

    /** The launcher's first use builds the jar and the AOT cache. */
    private void warmUp(ProcessTimer timer) throws IOException, InterruptedException {
        if (options.engines.contains(BenchEngine.BACTRIAN) || options.engines.contains(BenchEngine.INTERPRET)) {
            try {
                timer.outputOf(List.of(options.launcher().toString(), "-version"));
            } catch (BenchException e) {
                throw new BenchException(options.launcher() + " does not start: " + e.getMessage());
            }
        }
    }

    private String runOnce(ProcessTimer timer, Workload workload, BenchEngine engine, Result result)
            throws IOException, InterruptedException {
        try {
            Run run = timer.measure(workload, requireNonNull(workload.commands().get(engine)), limit(engine, result));
            result.add(engine, run);
            return result.failures().getOrDefault(engine, String.format(Locale.ROOT, "%.3f s", run.seconds()));
        } catch (BenchException e) {
            String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
            result.fail(engine, reason);
            return reason;
        }
    }

    /** js_of_ocaml would spend minutes on exceptions alone, so it gets ten times what ocamlrun took. */
    private Duration limit(BenchEngine engine, Result result) {
        double patience = Math.max(10, 10 * result.seconds(BenchEngine.OCAMLRUN).orElse(0));
        return Duration.ofSeconds(
                engine == BenchEngine.JS_OF_OCAML ? Math.min(options.timeout, (long) patience) : options.timeout);
    }

    private void progress(String line) {
        command.commandLine().getErr().println(BenchReport.printable(line));
    }
}
