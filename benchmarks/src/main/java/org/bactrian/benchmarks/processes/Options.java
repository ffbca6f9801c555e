package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bactrian.testprograms.Checkout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code scripts/bench}. */
final class Options {
    @Parameters(paramLabel = "FILE", description = "Your own .ml files or bytecode executables.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--arg", paramLabel = "WORD", description = "An argument for each FILE. May be repeated.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = {"-g", "--group"},
            split = ",",
            paramLabel = "GROUP",
            description = "programs, compiler, long-compile, startup, ocaml5, untuned, libraries, primitives,"
                    + " applications, collector, endurance. Default: programs, compiler and startup, or none if there"
                    + " is a FILE.")
    private List<Group> groups = new ArrayList<>();

    @Option(names = "--all", description = "Every group but applications and endurance.")
    private boolean all;

    @Option(names = "--only", split = ",", paramLabel = "TEXT", description = "Only workloads with this in their name.")
    List<String> only = new ArrayList<>();

    @Option(
            names = {"-e", "--engine"},
            split = ",",
            paramLabel = "ENGINE",
            description = "What to run beside ocamlrun: bactrian (a first run), one-core, later, jar, interpret,"
                    + " ocamlopt, js_of_ocaml, wasm_of_ocaml. Default: all that are installed.")
    List<BenchEngine> namedEngines = new ArrayList<>();

    @Option(
            names = {"-n", "--runs"},
            paramLabel = "N",
            description = "Runs of each workload on each engine (3). Start-up gets ten times as many.")
    int runs = 3;

    @Option(names = "--scale", paramLabel = "PERCENT", description = "How much work the programs do (100).")
    int scale = 100;

    @Option(
            names = "--release",
            paramLabel = "RELEASE",
            description = "The OCaml to use: system, forky, 4.14, newest...")
    String release = "system";

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The limit for one run (600).")
    int timeout = 600;

    @Option(names = "--launcher", paramLabel = "FILE", description = "Another build's bin/bactrian.")
    private @Nullable Path launcher;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIRECTORY",
            description = "Where results.md, results.json and results.svg go (benchmarks/target/results).")
    private @Nullable Path output;

    void validate() {
        if (runs < 1 || scale < 1 || timeout < 1) {
            throw new BenchException("--runs, --scale and --timeout must be at least 1");
        }
        if (files.isEmpty() && (groups.contains(Group.FILES) || !arguments.isEmpty())) {
            throw new BenchException("no FILE is given");
        }
        for (Path file : files) {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new BenchException("cannot read the file " + file);
            }
        }
    }

    Set<Group> groups() {
        Set<Group> selected = all
                ? EnumSet.complementOf(EnumSet.of(Group.APPLICATIONS, Group.ENDURANCE, Group.FILES))
                : EnumSet.noneOf(Group.class);
        selected.addAll(groups);
        if (!files.isEmpty()) {
            selected.add(Group.FILES);
        }
        return selected.isEmpty() ? EnumSet.of(Group.PROGRAMS, Group.COMPILER, Group.STARTUP) : selected;
    }

    Set<BenchEngine> engines() {
        return namedEngines.isEmpty() ? EnumSet.allOf(BenchEngine.class) : EnumSet.copyOf(namedEngines);
    }

    boolean selects(String name) {
        return only.isEmpty() || only.stream().anyMatch(name::contains);
    }

    /** Without symbolic links, so that the rest of its installation is beside it. */
    Path launcher() throws IOException {
        return (launcher == null ? Checkout.launcher() : launcher).toRealPath();
    }

    Path output() {
        return output == null ? Checkout.root().resolve("benchmarks/target/results") : output;
    }
}
