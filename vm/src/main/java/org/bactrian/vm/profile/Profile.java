package org.bactrian.vm.profile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Processor time in microseconds, by call stack. A stack lists its outermost function first. */
final class Profile {
    private static final int TABLE_ROWS = 25;

    private final Map<List<String>, Long> stacks = new HashMap<>();

    void add(List<String> stack, long microseconds) {
        stacks.merge(stack, microseconds, Long::sum);
    }

    /** The format that flame-graph viewers read: a line for each stack, with semicolons between its frames. */
    String collapsed() {
        Map<String, Long> lines = new TreeMap<>();
        stacks.forEach((stack, time) -> lines.put(String.join(";", stack), time));
        StringBuilder text = new StringBuilder();
        lines.forEach((stack, time) -> text.append(stack + " " + time + "\n"));
        return text.toString();
    }

    /** The functions that took the most time themselves, and the time that they took with all that they called. */
    String table() {
        Map<String, Long> self = new HashMap<>();
        Map<String, Long> total = new HashMap<>();
        stacks.forEach((stack, time) -> {
            self.merge(stack.getLast(), time, Long::sum);
            new HashSet<>(stack).forEach(function -> total.merge(function, time, Long::sum));
        });
        long whole = self.values().stream().mapToLong(Long::longValue).sum();
        StringBuilder text = new StringBuilder("  self  total   self ms  function\n");
        total.keySet().stream()
                .sorted(Comparator.<String>comparingLong(function -> -self.getOrDefault(function, 0L))
                        .thenComparingLong(function -> -total.getOrDefault(function, 0L))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(TABLE_ROWS)
                .forEach(function -> text.append(
                        row(function, self.getOrDefault(function, 0L), total.getOrDefault(function, 0L), whole)));
        return text.toString();
    }

    private static String row(String function, long self, long total, long whole) {
        return String.format(
                        Locale.ROOT,
                        "%5.1f%% %5.1f%% %9d  %s",
                        100.0 * self / whole,
                        100.0 * total / whole,
                        self / 1000,
                        function)
                + "\n";
    }
}
