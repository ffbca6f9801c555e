package org.bactrian.testprograms.recipes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Mode;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;
import org.bactrian.testprograms.SourceProgram;
import org.bactrian.testprograms.suite.Category;
import org.bactrian.testprograms.suite.Exclusions;
import org.bactrian.testprograms.suite.Verdict;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code scripts/test --libraries}. */
@CommandLine.Command(
        name = "scripts/test --libraries",
        description = "Runs the libraries' own tests, and applications, on Bactrian and compares them with ocamlrun.",
        sortOptions = false)
public final class LibrariesCommand implements Callable<Integer> {
    private static final int LINES_SHOWN = 25;

    @Parameters(paramLabel = "NAME", description = "only these recipes or tests, such as why3, zarith/pi or programs")
    private List<String> names = List.of();

    @Option(names = "--mode", paramLabel = "MODE", description = "${COMPLETION-CANDIDATES}")
    private Mode mode = Mode.DEFAULT;

    @Option(
            names = "--launcher",
            paramLabel = "FILE",
            description = "a command to use instead of bin/bactrian; it sees only the checkout and the JDK")
    private Path launcher = Checkout.launcher();

    @Option(names = "--prepare", description = "only build the tests and run them on ocamlrun")
    private boolean onlyPrepare;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "for one run (${DEFAULT-VALUE})")
    private int timeout = 900;

    @Option(names = "--help", usageHelp = true, description = "print this help")
    boolean help;

    private final Map<Category, Integer> counts = new EnumMap<>(Category.class);

    private LibrariesCommand() {}

    public static void main(String[] arguments) {
        CommandLine commandLine = new CommandLine(new LibrariesCommand()).setExecutionExceptionHandler((e, line, _) -> {
            line.getErr().println(line.getCommandName() + ": " + e.getMessage());
            return 2;
        });
        System.exit(commandLine.execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        List<Recipe> recipes = new ArrayList<>(Recipes.written());
        List<SourceProgram> programs = SourceProgram.all().stream()
                .filter(program -> !program.items("packages").isEmpty())
                .toList();
        programs.forEach(program -> recipes.add(Recipes.of(program)));
        requireKnownNames(recipes);
        if (!launcher.toAbsolutePath().normalize().startsWith(Checkout.root()) || !Files.isExecutable(launcher)) {
            throw new IOException(launcher + " is not an executable file inside " + Checkout.root());
        }
        System.out.println("Preparing the root of Debian forky, which takes some minutes the first time");
        ForkyRoot root = ForkyRoot.open();
        Reference ocaml = root.ocaml();
        for (SourceProgram program : programs) {
            if (!program.appliesTo(ocaml) || (mode.stressesCollector() && !program.bearsStress())) {
                recipes.remove(Recipes.of(program));
            }
        }
        Exclusions exclusions =
                new Exclusions(Files.readAllLines(Recipes.file("libraries/exclusions.txt")), ocaml.release());
        for (Recipe recipe : recipes) {
            checkRecipe(root, recipe, exclusions);
        }
        System.out.printf("%s of Debian forky, %s:%n", ocaml, onlyPrepare ? "on ocamlrun only" : "mode " + mode);
        counts.forEach((category, count) -> System.out.printf("%6d %s%n", count, category.description));
        return counts.keySet().stream().anyMatch(Category::failsTheRun) ? 1 : 0;
    }

    private void requireKnownNames(List<Recipe> recipes) throws IOException {
        for (String name : names) {
            if (recipes.stream()
                    .flatMap(recipe -> recipe.tests().keySet().stream())
                    .noneMatch(test -> selects(name, test))) {
                List<String> known = recipes.stream()
                        .map(recipe -> recipe.name().replaceFirst("/.*", ""))
                        .distinct()
                        .toList();
                throw new IOException("there is no recipe or test " + name + ": choose from " + known);
            }
        }
    }

    private static boolean selects(String name, String test) {
        return (test + "/").startsWith(name.endsWith("/") ? name : name + "/");
    }

    private void checkRecipe(ForkyRoot root, Recipe recipe, Exclusions exclusions) throws IOException {
        List<String> tests = recipe.tests().keySet().stream()
                .filter(test -> names.isEmpty() || names.stream().anyMatch(name -> selects(name, test)))
                .toList();
        if (tests.isEmpty()) {
            return;
        }
        RecipeBuild build;
        try {
            build = RecipeBuild.of(root, recipe);
        } catch (IOException e) {
            counts.merge(Category.UNCLASSIFIED, tests.size(), Integer::sum);
            System.out.print("CANNOT BUILD " + recipe.name() + "\n"
                    + lastLines("" + e.getMessage()).indent(4));
            return;
        }
        for (String test : tests) {
            long start = System.nanoTime();
            Verdict verdict = check(build, test, exclusions.of(test));
            counts.merge(verdict.category(), 1, Integer::sum);
            System.out.printf(
                    "%s %s (%.1f s)%n%s",
                    verdict.category(),
                    test,
                    (System.nanoTime() - start) / 1e9,
                    verdict.explanation().indent(4));
        }
    }

    /** An excluded test runs too, so that the list cannot go stale, unless it could contact another host. */
    private Verdict check(RecipeBuild build, String test, Optional<Category> excluded) throws IOException {
        if (excluded.equals(Optional.of(Category.NEEDS_NETWORK))) {
            return new Verdict(Category.NEEDS_NETWORK);
        }
        Duration limit = Duration.ofSeconds(timeout);
        Outcome expected = build.expected(test, limit);
        if (expected.status() != 0) {
            String output = lastLines(expected.stdout() + expected.stderr());
            return excluded.equals(Optional.of(Category.FAILS_ON_OCAMLRUN))
                    ? new Verdict(Category.FAILS_ON_OCAMLRUN)
                    : new Verdict(Category.UNCLASSIFIED, "ocamlrun ended with " + expected.ending() + ":\n" + output);
        }
        if (onlyPrepare) {
            return new Verdict(Category.PASSED);
        }
        List<String> runtime = new ArrayList<>(mode.runtime());
        runtime.set(0, launcher.toAbsolutePath().toString());
        String difference = build.actual(test, runtime, limit).differenceFrom(expected);
        if (difference.isEmpty()) {
            return new Verdict(excluded.isPresent() ? Category.WRONGLY_EXCLUDED : Category.PASSED);
        }
        return excluded.filter(category -> category != Category.FAILS_ON_OCAMLRUN)
                .map(Verdict::new)
                .orElse(new Verdict(Category.FAILED, difference + "\nBactrian's output is in " + build.log(test)));
    }

    private static String lastLines(String text) {
        List<String> lines = text.lines().toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()));
    }
}
