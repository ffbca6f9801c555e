package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Reference;

/** Says what each group holds, and prepares its workloads. */
final class Catalog {
    static final String HELLO = "hello world";
    static final String TEN_LINES = "ocamlc.byte, ten lines";
    static final String ONE_DOMAIN = "one domain";
    static final String TWO_DOMAINS = "two domains";
    static final String SMALL_CHURN = "churn, 100 MB";
    static final String LARGE_CHURN = "churn, 1 GB";

    /** Enough of them to take ocamlrun over 20 s. */
    private static final int LIBRARY_COPIES = 6;

    private final Options options;
    private final Path programs;
    private final Path scratch;
    private final ProcessTimer timer;
    private final List<Workload> workloads = new ArrayList<>();

    Catalog(Options options, Path scratch, ProcessTimer timer) {
        this.options = options;
        this.scratch = scratch;
        this.timer = timer;
        programs = Checkout.root().resolve("benchmarks/programs");
    }

    List<Workload> prepare() throws IOException, InterruptedException {
        for (Group group : options.groups()) {
            add(group, compilers(release(group)));
        }
        if (workloads.isEmpty()) {
            throw new BenchException(
                    "no workload in " + options.groups() + " has a name that contains " + options.only);
        }
        return workloads;
    }

    /** Only the system's OCaml has the distribution's libraries. */
    private String release(Group group) {
        return switch (group) {
            case OCAML5 -> "newest";
            case LIBRARIES -> "system";
            default -> options.release;
        };
    }

    Compilers compilers(String release) throws IOException {
        return new Compilers(Reference.named(release), options.launcher(), timer);
    }

    private void add(Group group, Compilers ocaml) throws IOException, InterruptedException {
        switch (group) {
            case PROGRAMS, UNTUNED, LIBRARIES -> {
                for (Path source : sources(group == Group.PROGRAMS ? programs : programs.resolve(group.toString()))) {
                    addProgram(source.getFileName().toString().replace(".ml", ""), group, ocaml, source);
                }
            }
            case COMPILER ->
                addCompilation(
                        "ocamlc.byte, standard library",
                        group,
                        ocaml,
                        sources(ocaml.reference().library()),
                        1);
            case LONG_COMPILE ->
                addCompilation(
                        "ocamlc.byte, long job",
                        group,
                        ocaml,
                        sources(ocaml.reference().library()),
                        LIBRARY_COPIES);
            case STARTUP -> {
                addProgram(HELLO, group, ocaml, programs.resolve("startup/hello.ml"));
                addCompilation(TEN_LINES, group, ocaml, List.of(programs.resolve("startup/ten_lines.ml")), 1);
            }
            case OCAML5 -> {
                addProgram("generator", group, ocaml, programs.resolve("ocaml5/generator.ml"));
                addProgram("scheduler", group, ocaml, programs.resolve("ocaml5/scheduler.ml"));
                addProgram(ONE_DOMAIN, group, ocaml, programs.resolve("ocaml5/domains.ml"), "1");
                addProgram(TWO_DOMAINS, group, ocaml, programs.resolve("ocaml5/domains.ml"), "2");
            }
            case COLLECTOR -> {
                addProgram(SMALL_CHURN, group, ocaml, programs.resolve("collector/churn.ml"), "100");
                addProgram(LARGE_CHURN, group, ocaml, programs.resolve("collector/churn.ml"), "1000");
            }
            case ENDURANCE ->
                addProgram("churn, five minutes", group, ocaml, programs.resolve("collector/churn.ml"), "100", "300");
            case FILES -> {
                for (Path file : options.files) {
                    addFile(file, ocaml);
                }
            }
        }
    }

    private Set<BenchEngine> engines(Group group) {
        Set<BenchEngine> engines = switch (group) {
            case PROGRAMS, UNTUNED, FILES -> EnumSet.allOf(BenchEngine.class);
            case LIBRARIES -> EnumSet.complementOf(EnumSet.of(BenchEngine.JS_OF_OCAML));
            case COLLECTOR, ENDURANCE -> EnumSet.of(BenchEngine.BACTRIAN);
            case COMPILER, LONG_COMPILE, STARTUP, OCAML5 -> EnumSet.of(BenchEngine.BACTRIAN, BenchEngine.INTERPRET);
        };
        engines.retainAll(options.engines);
        return engines;
    }

    private void addProgram(String name, Group group, Compilers ocaml, Path source, String... further)
            throws IOException, InterruptedException {
        if (options.selects(name)) {
            Path directory = newDirectory();
            List<String> arguments = Stream.concat(Stream.of(Integer.toString(options.scale)), Stream.of(further))
                    .toList();
            Map<BenchEngine, List<String>> commands =
                    append(ocaml.compile(source, directory, engines(group)), arguments);
            if (name.equals(HELLO)) {
                commands.put(BenchEngine.JAVA, JavaHello.command(directory));
            }
            workloads.add(new Workload(name, group, commands, directory, List.of()));
        }
    }

    /** Each copy gets a prefix, since a module named as one of the library's would hide it from the next. */
    private void addCompilation(String name, Group group, Compilers ocaml, List<Path> sources, int copies)
            throws IOException, InterruptedException {
        if (!options.selects(name)) {
            return;
        }
        Path directory = newDirectory();
        List<String> arguments = new ArrayList<>(List.of("-w", "-a", "-c"));
        List<Path> products = new ArrayList<>();
        for (int copy = 1; copy <= copies; copy++) {
            for (Path source : sources) {
                String file = "copy" + copy + "_" + source.getFileName();
                Files.copy(source, directory.resolve(file));
                arguments.add(file);
                products.add(directory.resolve(file.replace(".ml", ".cmo")));
            }
        }
        if (ocaml.reference().isAtLeast("5.1")) {
            // From 5.1 on, a .cmo holds checksums of compressed bytes, which depend on the version of zstd.
            products.clear();
        }
        Map<BenchEngine, List<String>> commands =
                ocaml.commandsFor(ocaml.reference().tool("ocamlc.byte"), directory, engines(group));
        workloads.add(new Workload(name, group, append(commands, arguments), directory, products));
    }

    private void addFile(Path file, Compilers ocaml) throws IOException, InterruptedException {
        Map<BenchEngine, List<String>> commands = file.toString().endsWith(".ml")
                ? ocaml.compile(file, newDirectory(), engines(Group.FILES))
                : ocaml.commandsFor(file.toAbsolutePath(), newDirectory(), engines(Group.FILES));
        Path here = Path.of("").toAbsolutePath();
        workloads.add(new Workload(file.toString(), Group.FILES, append(commands, options.arguments), here, List.of()));
    }

    private static Map<BenchEngine, List<String>> append(
            Map<BenchEngine, List<String>> commands, List<String> arguments) {
        Map<BenchEngine, List<String>> longer = new EnumMap<>(commands);
        longer.replaceAll((_, command) ->
                Stream.concat(command.stream(), arguments.stream()).toList());
        return longer;
    }

    private Path newDirectory() throws IOException {
        return Files.createDirectory(scratch.resolve("workload" + workloads.size()));
    }

    private static List<Path> sources(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            List<Path> sources = files.filter(file -> file.toString().endsWith(".ml"))
                    .sorted()
                    .toList();
            if (sources.isEmpty()) {
                throw new BenchException(directory + " has no OCaml sources");
            }
            return sources;
        }
    }
}
