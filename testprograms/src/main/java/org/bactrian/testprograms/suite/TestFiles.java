package org.bactrian.testprograms.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bactrian.testprograms.FileTrees;

/** A test's source file, and the files beside it that belong to it. */
record TestFiles(Path source) {
    Path directory() {
        return source.resolve("..").normalize();
    }

    String name() {
        return String.valueOf(source.getFileName());
    }

    String stem() {
        return FileTrees.stem(name());
    }

    /** The file that has the test's name with another ending. */
    Path companion(String ending) {
        return source.resolveSibling(stem() + "." + ending);
    }

    /** The shell script that the test supplies in place of a step. */
    Optional<Path> hook(String step) {
        return Optional.of(companion(step)).filter(Files::exists);
    }

    /** The file with the toplevel's expected answers. */
    Path toplevelReference(String suffix) {
        return Stream.of("ocaml", "byte", "bytecode")
                .map(tool -> companion(tool + suffix + ".reference"))
                .filter(Files::exists)
                .findFirst()
                .orElse(companion("compilers" + suffix + ".reference"));
    }

    /** The modules, each after its interface if it has one. */
    List<String> withInterfaces(List<String> modules) {
        List<String> files = new ArrayList<>();
        for (String module : modules) {
            if (module.endsWith(".ml") && Files.exists(source.resolveSibling(module + "i"))) {
                files.add(module + "i");
            }
            files.add(module);
        }
        return files;
    }

    /** Copies those of the named files and directories that exist; the others are yet to be built. */
    void copyTo(Path target, List<String> names) throws IOException {
        Files.createDirectories(target);
        for (String name : names) {
            if (Files.exists(source.resolveSibling(name))) {
                Files.createDirectories(target.resolve(name).resolve("..").normalize());
                FileTrees.copy(source.resolveSibling(name), target.resolve(name));
            }
        }
    }
}
