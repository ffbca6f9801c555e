package org.bactrian.benchmarks.processes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The yardstick for start-up: a Java hello world, on this JDK with its default options. */
final class JavaHello {
    private JavaHello() {}

    public static void main(String[] arguments) {
        System.out.println("Hello, world!");
    }

    /** Runs from a directory that holds this class alone, because opening a large jar would flatter the others. */
    static EngineLaunch launch(Path directory) throws IOException {
        String resource = JavaHello.class.getName().replace('.', '/') + ".class";
        Path copy = directory.resolve(resource);
        Files.createDirectories(requireNonNull(copy.getParent()));
        try (InputStream in = requireNonNull(JavaHello.class.getResourceAsStream("/" + resource))) {
            Files.copy(in, copy);
        }
        return EngineLaunch.of(Compilers.JAVA, "-cp", directory.toString(), JavaHello.class.getName());
    }
}
