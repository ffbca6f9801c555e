package org.bactrian.testprograms.suite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tests that are known not to pass on one release, from a file such as {@code testsuite-exclusions.txt}. */
public final class Exclusions {
    private static final Pattern LINE =
            Pattern.compile("(?<test>\\S+)\\s+(?:\\[(?<releases>[^]]+)]\\s+)?(?<kind>[a-z-]+):\\s+\\S.*");
    private static final Map<String, Category> KINDS = Map.of(
            "c", Category.NEEDS_C,
            "fork", Category.NEEDS_FORK,
            "debugger", Category.NEEDS_DEBUGGER,
            "runtime-events", Category.NEEDS_RUNTIME_EVENTS,
            "network", Category.NEEDS_NETWORK,
            "reference", Category.FAILS_ON_OCAMLRUN,
            "design", Category.BY_DESIGN,
            "jvm", Category.JVM);

    private final Map<String, Category> categories = new HashMap<>();

    public Exclusions(List<String> lines, String release) {
        for (String line : lines) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            Matcher entry = LINE.matcher(line);
            Category category = entry.matches() ? KINDS.get(entry.group("kind")) : null;
            if (category == null) {
                throw new IllegalArgumentException("an exclusion needs a test, a known kind and a reason: " + line);
            }
            String releases = entry.group("releases");
            if (releases == null || List.of(releases.split(" ")).contains(release)) {
                categories.put(entry.group("test"), category);
            }
        }
    }

    public Optional<Category> of(String test) {
        return Optional.ofNullable(categories.get(test));
    }
}
