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
        description = "Times whole processes on Bactrian, ocamlrun and other engines, and compares their outputs.",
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
            boolean failed = report.results().stream()
                    .flatMap(result -> result.failures().keySet().stream())
                    .anyMatch(engine -> !engine.runsOnNode());
            return failed ? 1 : 0;
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private BenchReport measure(Path scratch) throws IOException, InterruptedException {
        Installations installations = new Installations(options, scratch);
        List<String> words = command.commandLine().getParseResult().originalArgs();
        progress("Compiling the programs");
        String setting = BenchSetting.describe(installations.describe());
        List<Workload> workloads = new Catalog(options, scratch, installations).prepare();
        reportAbsentEngines(workloads);
        if (options.engines().stream().anyMatch(BenchEngine::isBactrian)) {
            installations.warmUpLauncher();
        }
        BenchReport report = new BenchReport(
                ("scripts/bench " + String.join(" ", words)).strip(),
                setting,
                workloads.stream().map(it -> new Result(it.name(), it.group())).toList());
        List<RunOrder.Step> steps = RunOrder.of(workloads, options.runs);
        for (int i = 0; i < steps.size(); i++) {
            BenchEngine engine = steps.get(i).engine();
            Result result = report.results().get(steps.get(i).workload());
            if (!result.failures().containsKey(engine) && !result.failures().containsKey(BenchEngine.OCAMLRUN)) {
                String outcome = runOnce(workloads.get(steps.get(i).workload()), engine, result);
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

    private void reportAbsentEngines(List<Workload> workloads) {
        for (BenchEngine engine : options.namedEngines) {
            if (workloads.stream().noneMatch(workload -> workload.launches().containsKey(engine))) {
                progress(engine + " is left out, because it is not installed or runs none of these workloads"
                        + (engine.runsOnNode() ? ". --release forky installs it." : "."));
            }
        }
    }

    private String runOnce(Workload workload, BenchEngine engine, Result result)
            throws IOException, InterruptedException {
        EngineLaunch launch = requireNonNull(workload.launches().get(engine));
        try {
            if (result.runs(engine).isEmpty()) {
                prepare(workload, engine, launch, result);
            }
            Run run = workload.timer().measure(workload, launch, limit(engine, result));
            result.add(engine, run);
            return result.failures().getOrDefault(engine, String.format(Locale.ROOT, "%.3f s", run.seconds()));
        } catch (BenchException e) {
            String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
            result.fail(engine, reason);
            return reason;
        }
    }

    private void prepare(Workload workload, BenchEngine engine, EngineLaunch launch, Result result)
            throws IOException, InterruptedException {
        if (!launch.preparation().isEmpty()) {
            workload.timer().outputOf(launch.inEnvironment(launch.preparation()), workload.directory());
        }
        for (int i = 0; i < engine.untimedRuns(); i++) {
            if (!result.agreesWith(workload.timer().measure(workload, launch, limit(engine, result)))) {
                throw new BenchException("the output of an untimed run differs from that of the first run on ocamlrun");
            }
        }
    }

    /** js_of_ocaml would spend minutes on exceptions alone, so Node gets ten times what ocamlrun took. */
    private Duration limit(BenchEngine engine, Result result) {
        double patience = Math.max(10, 10 * result.seconds(BenchEngine.OCAMLRUN).orElse(0));
        return Duration.ofSeconds(engine.runsOnNode() ? Math.min(options.timeout, (long) patience) : options.timeout);
    }

    private void progress(String line) {
        command.commandLine().getErr().println(BenchReport.printable(line));
    }
}
