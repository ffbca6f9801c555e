package org.bactrian.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.bactrian.os.FileNames;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** Asks the {@code ocamlc} on {@code PATH}. Every answer is null if there is none, or if it fails. {@link #run} serves the other tools of that installation. */
final class InstalledOcaml {
    /** Set for {@code ocamlc}, which may itself be running on Bactrian and must not ask again. */
    private static final String ASKING = "BACTRIAN_ASKING_OCAMLC";

    /** @param output what the tool has printed, with one character for each byte */
    record Answer(boolean succeeded, String output, String complaint) {}

    private InstalledOcaml() {}

    /** Such as {@code 4.14.1}. */
    static @Nullable String version() {
        return ask("-version");
    }

    /** The standard library's directory, which the environment can override as it does for {@code ocamlc}. */
    static @Nullable Path standardLibrary() {
        for (String variable : List.of("OCAMLLIB", "CAMLLIB")) {
            String directory = ProcessImage.environment().get(variable);
            if (directory != null && !directory.isEmpty()) {
                return toPath(directory);
            }
        }
        return defaultStandardLibrary();
    }

    /** The standard library's directory as the compiler was configured. */
    static @Nullable Path defaultStandardLibrary() {
        String directory = ask("-where");
        return directory == null ? null : toPath(directory);
    }

    /** The name has one character for each byte. */
    static Path toPath(String name) {
        return FileNames.toPath(ByteStrings.bytes(name));
    }

    private static @Nullable String ask(String option) {
        if (System.getenv(ASKING) != null) {
            return null;
        }
        try {
            Answer answer = run(List.of("ocamlc", option), List.of("OCAMLLIB", "CAMLLIB"));
            return answer.succeeded() && !answer.output().isBlank()
                    ? answer.output().strip()
                    : null;
        } catch (IOException e) {
            return null;
        }
    }

    /**
     * Runs a tool to its end.
     *
     * @param hidden variables that are meant for the user's program, and would change the answer
     * @throws IOException if it cannot be started
     */
    static Answer run(List<String> command, List<String> hidden) throws IOException {
        ProcessBuilder tool = new ProcessBuilder(command);
        tool.environment().put(ASKING, "1");
        tool.environment().keySet().removeAll(List.of("OCAMLRUNPARAM", "CAMLRUNPARAM"));
        tool.environment().keySet().removeAll(hidden);
        Process process = tool.start();
        process.getOutputStream().close();
        Drain errors = new Drain(process.getErrorStream());
        errors.start();
        try (InputStream output = process.getInputStream()) {
            String text = ByteStrings.of(output.readAllBytes());
            errors.join();
            return new Answer(process.waitFor() == 0, text, errors.text.strip());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for " + command.getFirst(), e);
        }
    }

    /** Reads standard error beside standard output, so that the tool cannot be held up by either pipe. */
    private static final class Drain extends Thread {
        private final InputStream stream;
        String text = "";

        Drain(InputStream stream) {
            this.stream = stream;
        }

        @Override
        public void run() {
            try (stream) {
                text = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            } catch (IOException e) {
                text = String.valueOf(e.getMessage());
            }
        }
    }
}
