package org.bactrian.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bactrian.loader.format.LoadException;

/** Says why a file could not be written. Java's own message is often just the file's name. */
final class WriteErrors {
    private WriteErrors() {}

    /** Fails if writing the output would destroy the input. */
    static void refuseToReplace(Path input, Path output) {
        try {
            if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
                throw new LoadException("cannot write " + output + ": it is one of the files that go into it.");
            }
        } catch (IOException e) {
            throw of(output, e);
        }
    }

    static LoadException of(Path file, IOException problem) {
        String reason = switch (problem) {
            case NoSuchFileException _ -> "its directory does not exist";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException system when system.getReason() != null -> system.getReason();
            default -> problem.getMessage();
        };
        return new LoadException("cannot write " + file + ": " + reason + ".", problem);
    }
}
