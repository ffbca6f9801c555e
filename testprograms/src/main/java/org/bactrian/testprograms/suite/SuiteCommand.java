package org.bactrian.testprograms.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Mode;
import org.bactrian.testprograms.Reference;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code scripts/testsuite}. */
@CommandLine.Command(
        name = "scripts/testsuite",
        description = "Runs OCaml's own testsuite on Bactrian and compares it with ocamlrun.",
        sortOptions = false)
public final class SuiteCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "RELEASE",
            description = "A release that scripts/reference knows, such as 5.4; the newest by default.")
    private String release = "newest";

    @Parameters(index = "1..*", paramLabel = "PREFIX", description = "only the tests whose path starts like this")
    private List<String> prefixes = List.of("");

    @Option(names = "--mode", split = ",", paramLabel = "MODE", description = "${COMPLETION-CANDIDATES}")
    private List<Mode> modes = List.of(Mode.DEFAULT);

    @Option(names = "--all-modes", description = "every mode that does not stress the collector")
    private boolean allModes;

    @Option(names = "--option", paramLabel = "OPTION", description = "a further option for Bactrian")
    private List<String> options = List.of();

    @Option(
            names = "--parameters",
            paramLabel = "TEXT",
            description = "Bactrian's OCAMLRUNPARAM, unless a test has its own")
    private String parameters = "";

    @Option(names = "--failed", description = "only the tests that failed when they last ran")
    private boolean onlyFailed;

    @Option(names = "--type-checker", description = "also the tests that only compare the type checker's messages")
    private boolean typeChecker;

    @Option(names = "--repeat", paramLabel = "N", description = "run each test N times")
    private int repeats = 1;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "for one run (${DEFAULT-VALUE})")
    private int timeout = 300;

    @Option(names = "--jobs", paramLabel = "N", description = "tests to run at once (${DEFAULT-VALUE})")
    private int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--verbose", description = "print the class and the time of every test")
    private boolean verbose;

    @Option(names = "--help", usageHelp = true, description = "print this help")
    boolean help;

    private final ReadWriteLock cores = new ReentrantReadWriteLock(true);

    private SuiteCommand() {}

    public static void main(String[] arguments) {
        CommandLine commandLine = new CommandLine(new SuiteCommand()).setExecutionExceptionHandler((e, line, _) -> {
            line.getErr().println(line.getCommandName() + ": " + e.getMessage());
            return 2;
        });
        System.exit(commandLine.execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Reference reference = Reference.built(release);
        Testsuite suite = new Testsuite(reference);
        if (!Files.isDirectory(suite.tests())) {
            throw new IOException(suite.reference() + " is installed without its testsuite");
        }
        suite.buildSupport();
        Path module = Checkout.root().resolve("testprograms");
        Exclusions exclusions =
                new Exclusions(Files.readAllLines(module.resolve("testsuite-exclusions.txt")), reference.release());
        Path failureList = Files.createDirectories(module.resolve("target")).resolve("testsuite-failures-" + release);
        Set<String> failures = new TreeSet<>(FileTrees.text(failureList).lines().toList());
        List<String> names = suite.names(prefixes);
        if (names.isEmpty()) {
            throw new IOException("no test under " + suite.tests() + " starts with " + String.join(" or ", prefixes));
        }
        if (onlyFailed) {
            names.retainAll(failures);
        }
        names.forEach(failures::remove);
        int earlierFailures = failures.size();
        for (Mode mode : allModes ? Mode.withoutStress() : modes) {
            List<String> runtime = new ArrayList<>(mode.runtime());
            runtime.addAll(options);
            if (!parameters.isEmpty()) {
                runtime.addAll(0, List.of("env", "CAMLRUNPARAM=" + parameters));
            }
            Checker checker =
                    new Checker(suite, exclusions, runtime, Duration.ofSeconds(timeout), repeats, typeChecker);
            Map<Category, List<String>> classes = classify(names, checker);
            System.out.printf("%s, mode %s: %d tests%n", suite.reference(), mode, names.size());
            classes.forEach((category, members) -> {
                System.out.printf("%6d %s%n", members.size(), category.description);
                if (category.failsTheRun()) {
                    failures.addAll(members);
                }
            });
        }
        Files.write(failureList, failures);
        return failures.size() == earlierFailures ? 0 : 1;
    }

    private Map<Category, List<String>> classify(List<String> names, Checker checker) {
        Map<Category, List<String>> classes = new EnumMap<>(Category.class);
        try (ExecutorService pool = Executors.newFixedThreadPool(jobs)) {
            List<CompletableFuture<Category>> categories = names.stream()
                    .map(name -> CompletableFuture.supplyAsync(() -> checkInTurn(name, checker), pool))
                    .toList();
            for (int index = 0; index < names.size(); index++) {
                classes.computeIfAbsent(categories.get(index).join(), _ -> new ArrayList<>())
                        .add(names.get(index));
            }
        }
        return classes;
    }

    /** The memory model's tests spin until their other domains arrive, so they get every core to themselves. */
    private Category checkInTurn(String name, Checker checker) {
        Lock turn = name.startsWith("memory-model/") ? cores.writeLock() : cores.readLock();
        turn.lock();
        try {
            return checkAndReport(name, checker);
        } finally {
            turn.unlock();
        }
    }

    private Category checkAndReport(String name, Checker checker) {
        long start = System.nanoTime();
        Verdict verdict = checker.check(name);
        if (verbose || verdict.category().failsTheRun()) {
            double seconds = (System.nanoTime() - start) / 1e9;
            System.out.print("%s %s (%.1f s)%n%s"
                    .formatted(
                            verdict.category(),
                            name,
                            seconds,
                            verdict.explanation().indent(4)));
        }
        return verdict.category();
    }
}
