package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Everything that one invocation found.
 *
 * @param setting the hardware and the versions
 */
record BenchReport(String command, String setting, List<Result> results) {
    /** Those that some result has tried, in their usual order. */
    static List<BenchEngine> engines(List<Result> results) {
        return results.stream()
                .flatMap(result -> result.engines().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Makes a name, which may be any file's, fit on one line and in XML. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", "?");
    }

    /** Each file is replaced in one step, so that an interrupted invocation leaves whole ones. */
    void save(Path directory) throws IOException {
        replace(directory.resolve("results.md"), MarkdownTables.of(this));
        replace(directory.resolve("results.json"), JsonReport.of(this));
        replace(directory.resolve("results.svg"), SvgChart.of(this));
    }

    private static void replace(Path file, String text) throws IOException {
        Path partial = Files.writeString(file.resolveSibling(file.getFileName() + ".partial"), text);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
