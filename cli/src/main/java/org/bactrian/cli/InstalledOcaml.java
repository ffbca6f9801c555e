package org.bactrian.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import org.bactrian.os.FileNames;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** Asks the {@code ocamlc} on {@code PATH}. Every answer is null if there is none, or if it fails. */
final class InstalledOcaml {
    /** Set for {@code ocamlc}, which may itself be running on Bactrian and must not ask again. */
    private static final String ASKING = "BACTRIAN_ASKING_OCAMLC";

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
    private static Path toPath(String name) {
        return FileNames.toPath(ByteStrings.bytes(name));
    }

    private static @Nullable String ask(String option) {
        if (System.getenv(ASKING) != null) {
            return null;
        }
        ProcessBuilder ocamlc = new ProcessBuilder("ocamlc", option).redirectError(Redirect.DISCARD);
        ocamlc.environment().put(ASKING, "1");
        // These are meant for the user's program, and would change the answer.
        ocamlc.environment().keySet().removeAll(List.of("OCAMLRUNPARAM", "CAMLRUNPARAM", "OCAMLLIB", "CAMLLIB"));
        try {
            Process process = ocamlc.start();
            process.getOutputStream().close();
            try (InputStream output = process.getInputStream()) {
                String answer = ByteStrings.of(output.readAllBytes()).strip();
                return process.waitFor() == 0 && !answer.isEmpty() ? answer : null;
            }
        } catch (IOException e) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }
}
