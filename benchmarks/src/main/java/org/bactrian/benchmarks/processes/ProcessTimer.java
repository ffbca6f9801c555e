package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Runs one process at a time, with no input, and measures it. */
final class ProcessTimer {
    private static final Pattern FIGURE = Pattern.compile("(.+): (\\d+\\.\\d+)");
    private static final int MESSAGE_BYTES = 2000;

    private final Path scratch;
    private final Path output;
    private final Path errors;
    private final Path peak;
    private final Duration timeout;

    /** Only a process's parent learns its peak memory, and Java does not ask: GNU time does, if it is installed. */
    private final boolean hasGnuTime;

    ProcessTimer(Path scratch, Duration timeout) throws InterruptedException {
        this.scratch = scratch;
        output = scratch.resolve("stdout");
        errors = scratch.resolve("stderr");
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
        execute(command, scratch, timeout);
        return new String(Files.readAllBytes(output), UTF_8).strip();
    }

    Run measure(Workload workload, List<String> command, Duration limit) throws IOException, InterruptedException {
        for (Path product : workload.products()) {
            Files.deleteIfExists(product);
        }
        Duration time = execute(hasGnuTime ? underGnuTime(command) : command, workload.directory(), limit);
        StringBuilder digest = new StringBuilder(checksum(output));
        for (Path product : workload.products()) {
            digest.append(' ').append(Files.exists(product) ? checksum(product) : "missing");
        }
        return new Run(
                time.toNanos() / 1e9,
                hasGnuTime
                        ? OptionalDouble.of(
                                Long.parseLong(Files.readString(peak).strip()) / 1024.0)
                        : OptionalDouble.empty(),
                workload.group() == Group.FILES ? Map.of() : figures(),
                digest.toString());
    }

    private List<String> underGnuTime(List<String> command) {
        List<String> wrapped = new ArrayList<>(List.of("time", "--format=%M", "--output=" + peak));
        wrapped.addAll(command);
        return wrapped;
    }

    private Duration execute(List<String> command, Path directory, Duration limit)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        long start = System.nanoTime();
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
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        if (process.exitValue() != 0) {
            throw new BenchException(("it exited with " + process.exitValue() + ". " + errorText()).strip());
        }
        return time;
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
