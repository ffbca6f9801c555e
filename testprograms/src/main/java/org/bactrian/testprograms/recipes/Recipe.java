package org.bactrian.testprograms.recipes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Outcome;

/**
 * How to build and run the tests of one library or application. docs/conformance.md describes the format.
 *
 * @param files a file of our own, or a directory of them, which need not exist
 * @param source a source package of Debian and its suite, or nothing
 * @param directory where in that source our files go and the scripts start
 * @param varying the text that differs from run to run
 * @param tests the script of each test, by its full name
 */
record Recipe(
        String name,
        Path files,
        List<String> source,
        List<String> packages,
        String directory,
        String build,
        List<Pattern> varying,
        Map<String, String> tests) {
    private static final Pattern ENTRY = Pattern.compile(
            "(?s)(?<key>source|install|directory|build|varies|test(?<names>(?: [\\w.-]+)+)):(?<value>.*)");

    /** What Alcotest and OUnit print about one run: its identifier and its duration. */
    private static final Pattern FRAMEWORK_NOISE = Pattern.compile(
            "(?<=This run has ID )`\\w+'|(?<=_tests/)[0-9A-Z]{8}\\b| in \\d+\\.\\d+s\\.| in: \\d+\\.\\d+ seconds");

    /** An entry begins at the margin, and goes on over the lines that are indented. */
    static Recipe parse(String name, Path files, String text) {
        Map<String, String> settings = new LinkedHashMap<>();
        Map<String, String> tests = new LinkedHashMap<>();
        for (String piece : text.replaceAll("(?m)^#.*\n", "").strip().split("\n+(?=\\S)", -1)) {
            Matcher entry = ENTRY.matcher(piece);
            if (!entry.matches()) {
                throw new IllegalArgumentException("the recipe " + name + " has an unknown entry: " + piece);
            }
            String value = entry.group("value").stripIndent().strip();
            if (entry.group("names") == null) {
                define(settings, entry.group("key"), value, name);
            } else {
                for (String test : words(entry.group("names"))) {
                    define(tests, name + "/" + test, "test=" + test + "\n" + value, name);
                }
            }
        }
        List<String> source = words(settings.getOrDefault("source", ""));
        if (tests.isEmpty() || (!source.isEmpty() && source.size() != 2)) {
            throw new IllegalArgumentException("the recipe " + name + " has no test, or a source without a suite");
        }
        return new Recipe(
                name,
                files,
                source,
                words(settings.getOrDefault("install", "")),
                settings.getOrDefault("directory", "."),
                settings.getOrDefault("build", ""),
                settings.getOrDefault("varies", "")
                        .lines()
                        .map(line -> Pattern.compile(line.strip()))
                        .toList(),
                tests);
    }

    private static void define(Map<String, String> entries, String key, String value, String recipe) {
        if (entries.put(key, value) != null) {
            throw new IllegalArgumentException("the recipe " + recipe + " has " + key + " twice");
        }
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    /** The outcome, with dots for whatever differs from run to run. */
    Outcome steady(Outcome outcome) {
        return new Outcome(outcome.status(), steady(outcome.stdout()), steady(outcome.stderr()));
    }

    private String steady(String output) {
        List<Pattern> patterns = new ArrayList<>(varying);
        patterns.add(FRAMEWORK_NOISE);
        String text = output;
        for (Pattern pattern : patterns) {
            text = pattern.matcher(text).replaceAll("...");
        }
        return text;
    }
}
