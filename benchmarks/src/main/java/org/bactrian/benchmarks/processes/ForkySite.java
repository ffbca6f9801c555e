package org.bactrian.benchmarks.processes;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bactrian.testprograms.recipes.ForkyRoot;

/**
 * The root of Debian forky, with the scratch directory, Bactrian and the JDK visible at their usual paths.
 *
 * @param bactrian the directory above the launcher's
 */
record ForkySite(ForkyRoot root, Path scratch, Path bactrian) implements BenchSite {
    /** The name that {@code --release} has for the root's OCaml. */
    static final String RELEASE = "forky";

    /** Makes the root if it is missing. */
    static ForkySite open(Path scratch, Path launcher) throws IOException {
        ForkyRoot root = ForkyRoot.open();
        root.install(List.of("time"));
        Path bin = requireNonNullElse(launcher.getParent(), launcher);
        return new ForkySite(root, scratch, requireNonNullElse(bin.getParent(), bin));
    }

    @Override
    public List<String> enter(Path directory, List<String> command) {
        Path jdk = Path.of(System.getProperty("java.home"));
        // The root's home directory is empty at each entry, and an installed Bactrian keeps its AOT cache in the home.
        List<String> words = new ArrayList<>(List.of("HOME=" + scratch, "BACTRIAN_JAVA_HOME=" + jdk));
        for (String name : List.of("BACTRIAN_JAVA_OPTIONS", "BACTRIAN_AOT", "OCAMLRUNPARAM")) {
            String value = System.getenv(name);
            if (value != null) {
                words.add(name + "=" + value);
            }
        }
        words.addAll(command);
        return root.enter(
                Stream.of(directory, scratch, bactrian, jdk).distinct().toList(), words);
    }

    @Override
    public Path fromOutside(Path file) {
        return Path.of(root.directory().toString(), file.toString());
    }
}
