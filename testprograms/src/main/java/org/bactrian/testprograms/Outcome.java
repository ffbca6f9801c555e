package org.bactrian.testprograms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a process did. Its output is held one byte to a character, so that equal text means equal bytes. */
public record Outcome(int status, String stdout, String stderr) implements Serializable {
    static final int TIMED_OUT = -1;

    private static final int LINES_SHOWN = 3;
    private static final int COLUMNS_SHOWN = 200;

    public String ending() {
        return status == TIMED_OUT ? "a timeout" : "exit code " + status;
    }

    /** Where this outcome departs from the expected one, for people to read; empty if nowhere. */
    public String differenceFrom(Outcome expected) {
        List<String> report = new ArrayList<>();
        if (status != expected.status) {
            report.add("ended with " + ending() + " instead of " + expected.ending());
        }
        compare("stdout", expected.stdout, stdout, report);
        compare("stderr", expected.stderr, stderr, report);
        return String.join("\n", report);
    }

    private static void compare(String stream, String expected, String actual, List<String> report) {
        String[] expectedLines = expected.split("\n", -1);
        String[] actualLines = actual.split("\n", -1);
        int line = Arrays.mismatch(expectedLines, actualLines);
        if (line >= 0) {
            report.add(stream + " differs from line " + (line + 1) + " (- expected, + actual):");
            quote("- ", expectedLines, line, report);
            quote("+ ", actualLines, line, report);
        }
    }

    private static void quote(String sign, String[] lines, int first, List<String> report) {
        Arrays.stream(lines)
                .skip(first)
                .limit(LINES_SHOWN)
                .forEach(line -> report.add(sign + line.substring(0, Math.min(line.length(), COLUMNS_SHOWN))));
    }
}
