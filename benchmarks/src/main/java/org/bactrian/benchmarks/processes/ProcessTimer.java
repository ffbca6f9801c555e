package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.bactrian.testprograms.FileTrees;

/** Runs one process at a time, with no input, and measures it. */
final class ProcessTimer {
    private static final Pattern FIGURE = Pattern.compile("(.+): (\\d+\\.\\d+)");
    private static final int MESSAGE_BYTES = 2000;

    /**
     * The shell's clock starts inside the site, so the time to enter it does not count. It also gives the processor
     * time in milliseconds, where GNU time has only hundredths. The first argument is the file for the three times.
     */
    private static final String STOPWATCH = "TIMEFORMAT='%3R %3U %3S'; { time \"${@:2}\" 2>&3 3>&-; } 3>&2 2>\"$1\"";

    final BenchSite site;
    private final Path scratch;
    private final Path output;
    private final Path errors;
    private final Path times;
    private final Path peak;
    private final Duration timeout;

    /** Only a process's parent learns its peak memory, and Java does not ask: GNU time does, if it is installed. */
    private final boolean hasGnuTime;

    ProcessTimer(BenchSite site, Path scratch, Duration timeout) throws InterruptedException {
        this.site = site;
        this.scratch = scratch;
        output = scratch.resolve("stdout");
        errors = scratch.resolve("stderr");
        times = scratch.resolve("times");
        peak = scratch.resolve("peak");
        this.timeout = timeout;
        hasGnuTime = succeeds(underGnuTime(List.of("true")));
    }

    boolean succeeds(List<String> command) throws InterruptedException {
        try {
            outputOf(command);
            return true;
        } catch (BenchException | IOException e) {
            return false;
        }
    }

    String outputOf(List<String> command) throws IOException, InterruptedException {
        return outputOf(command, scratch);
    }

    String outputOf(List<String> command, Path directory) throws IOException, InterruptedException {
        execute(command, directory, timeout);
        return new String(Files.readAllBytes(output), UTF_8).strip();
    }

    Run measure(Workload workload, EngineLaunch launch, Duration limit) throws IOException, InterruptedException {
        for (Path product : workload.products()) {
            FileTrees.delete(product);
        }
        List<String> command = EngineLaunch.join(
                List.of("bash", "-c", STOPWATCH, "bash", times.toString()),
                hasGnuTime ? underGnuTime(launch.command()) : launch.command());
        execute(launch.inEnvironment(command), workload.directory(), limit);
        StringBuilder digest = new StringBuilder(checksum(output));
        for (Path product : workload.products()) {
            for (Path file : Files.exists(product) ? FileTrees.files(product) : List.<Path>of()) {
                digest.append(' ').append(file).append(' ').append(checksum(file));
            }
        }
        // The shell writes the decimal mark of the locale.
        double[] seconds = Stream.of(
                        Files.readString(times).strip().replace(',', '.').split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Run(
                seconds[0],
                seconds[1] + seconds[2],
                hasGnuTime
                        ? OptionalDouble.of(
                                Long.parseLong(Files.readString(peak).strip()) / 1024.0)
                        : OptionalDouble.empty(),
                workload.group() == Group.FILES ? Map.of() : figures(),
                digest.toString());
    }

    private List<String> underGnuTime(List<String> command) {
        return EngineLaunch.join(List.of("time", "--format=%M", "--output=" + peak), command);
    }

    private void execute(List<String> command, Path directory, Duration limit)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(site.enter(directory, command))
                .directory(directory.toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(limit)) {
                throw new BenchException("it was stopped after " + limit.toSeconds() + " s");
            }
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
        }
        if (process.exitValue() != 0) {
            throw new BenchException(("it exited with " + process.exitValue() + ". " + errorText()).strip());
        }
    }

    private String errorText() throws IOException {
        try (InputStream in = Files.newInputStream(errors)) {
            return new String(in.readNBytes(MESSAGE_BYTES), UTF_8);
        }
    }

    private Map<String, Double> figures() throws IOException {
        Map<String, Double> figures = new LinkedHashMap<>();
        errorText()
                .lines()
                .map(FIGURE::matcher)
                .filter(Matcher::matches)
                .forEach(line -> figures.put(line.group(1), Double.valueOf(line.group(2))));
        return figures;
    }

    private static String checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            return in.transferTo(OutputStream.nullOutputStream()) + ":"
                    + in.getChecksum().getValue();
        }
    }
}
