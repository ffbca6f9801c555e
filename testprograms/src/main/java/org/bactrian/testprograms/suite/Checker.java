package org.bactrian.testprograms.suite;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bactrian.testprograms.FileTrees;

/**
 * Puts tests into their classes, by running on Bactrian those that concern a bytecode runtime.
 *
 * @param runtime the words that start Bactrian
 * @param repeats how many times each step has to agree with {@code ocamlrun}
 * @param typeChecker whether to run the tests that only compare the type checker's messages
 */
record Checker(
        Testsuite suite,
        Exclusions exclusions,
        List<String> runtime,
        Duration limit,
        int repeats,
        boolean typeChecker) {

    Verdict check(String name) {
        Optional<Category> exclusion = exclusions.of(name);
        if (exclusion.isEmpty()) {
            return run(name);
        }
        // An excluded test runs too, so that the list cannot go stale; but never one that could leave this machine.
        if (exclusion.get() != Category.NEEDS_NETWORK) {
            Verdict verdict = run(name);
            if (verdict.category() == Category.PASSED) {
                return new Verdict(Category.WRONGLY_EXCLUDED, "take it out of the exclusion file");
            }
            if (!verdict.category().failsTheRun()) {
                return verdict;
            }
        }
        return new Verdict(exclusion.get());
    }

    private Verdict run(String name) {
        try {
            Path source = suite.tests().resolve(name);
            // A header names files, in UTF-8.
            Script script = HeaderParser.parse(new String(Files.readAllBytes(source), StandardCharsets.UTF_8));
            boolean onlyTypes = name.startsWith("typing-") && Actions.onlyExpects(script);
            if (!Actions.mayStartRuntime(script) || (onlyTypes && !typeChecker)) {
                return new Verdict(Actions.concern(script));
            }
            try (Workspace workspace = new Workspace(suite.cache().resolve(name))) {
                Optional<List<Execution>> executions = workspace.recorded();
                if (executions.isEmpty()) {
                    executions = Optional.of(new Recorder(suite, new TestFiles(source), workspace).record(script));
                    workspace.record(executions.get());
                }
                return executions.get().isEmpty()
                        ? new Verdict(Actions.concern(script))
                        : replay(executions.get(), workspace);
            }
        } catch (IOException | IllegalArgumentException e) {
            return new Verdict(Category.UNCLASSIFIED, String.valueOf(e.getMessage()));
        }
    }

    private Verdict replay(List<Execution> executions, Workspace workspace) throws IOException {
        workspace.useRuntime(runtime);
        for (int round = 0; round < repeats; round++) {
            for (int index = 0; index < executions.size(); index++) {
                workspace.restore(index);
                String difference = executions.get(index).replay(limit);
                if (!difference.isEmpty()) {
                    Path again = workspace.describe(executions.get(index).command());
                    return new Verdict(Category.FAILED, difference + "\nto run it again: sh " + again);
                }
            }
        }
        FileTrees.delete(workspace.work());
        return new Verdict(Category.PASSED);
    }
}
