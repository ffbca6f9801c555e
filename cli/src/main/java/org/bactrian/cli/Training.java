package org.bactrian.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** The run that the launcher's AOT cache records: it does what most starts do, in the cache's own directory. */
final class Training {
    private static final String PROGRAM = "mandelbrot.byte";

    private Training() {}

    static void main() throws IOException {
        Path program = Path.of(".", PROGRAM);
        try (InputStream bytes = Objects.requireNonNull(Training.class.getResourceAsStream(PROGRAM))) {
            Files.copy(bytes, program, StandardCopyOption.REPLACE_EXISTING);
        }
        Main.execute(program.toString());
        Main.execute("--compile-all", program.toString());
        Files.delete(program);
        System.exit(0);
    }
}
