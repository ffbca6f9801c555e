package org.bactrian.testprograms;

import java.nio.file.Path;

/** The checkout under test, as the system properties {@code bactrian.root} and {@code bactrian.launcher} give it. */
public final class Checkout {
    private Checkout() {}

    public static Path root() {
        return Path.of(System.getProperty("bactrian.root", "."))
                .toAbsolutePath()
                .normalize();
    }

    /** The command that starts Bactrian. */
    public static Path launcher() {
        return root().resolve(System.getProperty("bactrian.launcher", "bin/bactrian"));
    }
}
