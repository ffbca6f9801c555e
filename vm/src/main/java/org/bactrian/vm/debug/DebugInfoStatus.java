package org.bactrian.vm.debug;

import java.io.IOException;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;

/** What came of reading the program's source locations, which stay in its file until a backtrace needs them. */
public enum DebugInfoStatus {
    NOT_READ(0, ""),
    READ(1, ""),
    FILE_NOT_FOUND(-1, "not found"),
    CORRUPT(-2, "appears to be corrupt"),
    NO_DESCRIPTORS(-4, "cannot be opened;\n -- too many open files. Try running with OCAMLRUNPARAM=b=2");

    private final int code;
    private final String problem;

    DebugInfoStatus(int code, String problem) {
        this.code = code;
        this.problem = problem;
    }

    /** Finds out why an image has given no locations, if it has not. */
    static DebugInfoStatus of(Image image, DebugInfo read) {
        if (!read.events().isEmpty()) {
            return READ;
        }
        try {
            image.section("DBUG");
            return READ;
        } catch (LoadException e) {
            if (!(e.getCause() instanceof IOException cause)) {
                return CORRUPT;
            }
            return String.valueOf(cause.getMessage()).endsWith("Too many open files") ? NO_DESCRIPTORS : FILE_NOT_FOUND;
        }
    }

    /** The number that {@code Printexc} knows it by. */
    public int code() {
        return code;
    }

    /** What follows a backtrace. */
    public String note() {
        return problem.isEmpty()
                ? ""
                : "(Cannot print locations:\n bytecode executable program file " + problem + ")\n";
    }
}
