package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;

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
    private final Installations installations;
    private final List<Workload> workloads = new ArrayList<>();

    Catalog(Options options, Path scratch, Installations installations) {
        this.options = options;
        this.scratch = scratch;
        this.installations = installations;
        programs = Checkout.root().resolve("benchmarks/programs");
    }

    List<Workload> prepare() throws IOException, InterruptedException {
        for (Group group : options.groups()) {
            add(group, installations.of(group));
        }
        if (workloads.isEmpty()) {
            throw new BenchException(
                    "no workload in " + options.groups() + " has a name that contains " + options.only);
        }
        return workloads;
    }

    private void add(Group group, Compilers ocaml) throws IOException, InterruptedException {
        switch (group) {
            case PROGRAMS, UNTUNED, LIBRARIES, PRIMITIVES -> {
                for (Path source : sources(group == Group.PROGRAMS ? programs : programs.resolve(group.toString()))) {
                    addProgram(source.getFileName().toString().replace(".ml", ""), group, ocaml, source);
                }
            }
            case COMPILER -> addCompilation("ocamlc.byte, standard library", group, ocaml, librarySources(ocaml), 1);
            case LONG_COMPILE ->
                addCompilation("ocamlc.byte, long job", group, ocaml, librarySources(ocaml), LIBRARY_COPIES);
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
            case APPLICATIONS -> {
                installations.forkyRoot().install(List.of("ocaml-source", "xz-utils"));
                for (String name : ApplicationJob.names()) {
                    addApplication(name, ocaml);
                }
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
        Set<BenchEngine> engines = options.engines();
        engines.removeIf(engine -> !switch (group) {
            case PROGRAMS, UNTUNED, FILES -> true;
            case LIBRARIES -> !engine.runsOnNode();
            case COLLECTOR, ENDURANCE -> engine == BenchEngine.BACTRIAN;
            case COMPILER, LONG_COMPILE, STARTUP, OCAML5, PRIMITIVES, APPLICATIONS -> engine.isBactrian();
        });
        return engines;
    }

    private void addProgram(String name, Group group, Compilers ocaml, Path source, String... further)
            throws IOException, InterruptedException {
        if (options.selects(name)) {
            Path directory = newDirectory();
            List<String> arguments = EngineLaunch.join(List.of(Integer.toString(options.scale)), List.of(further));
            Map<BenchEngine, EngineLaunch> launches = ocaml.compile(source, directory, engines(group));
            launches.replaceAll((_, launch) -> launch.withArguments(arguments));
            if (name.equals(HELLO)) {
                launches.put(BenchEngine.JAVA, JavaHello.launch(directory));
            }
            workloads.add(new Workload(name, group, launches, ocaml.timer(), directory, List.of()));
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
        Map<BenchEngine, EngineLaunch> launches =
                ocaml.launchesOf(ocaml.reference().tool("ocamlc.byte"), directory, engines(group));
        launches.replaceAll((_, launch) -> launch.withArguments(arguments));
        workloads.add(new Workload(name, group, launches, ocaml.timer(), directory, products));
    }

    /** The job's script starts in a copy of what the recipe of the same name has built, if there is such a recipe. */
    private void addApplication(String name, Compilers ocaml) throws IOException, InterruptedException {
        if (!options.selects(name)) {
            return;
        }
        Path directory = newDirectory();
        Path work = Files.createDirectory(directory.resolve("work"));
        Optional<Path> built = installations.forkyRoot().built(name);
        if (built.isPresent()) {
            FileTrees.copy(built.get(), work);
        }
        ApplicationJob job = ApplicationJob.prepare(name, ApplicationJob.script(name), work, ocaml.timer());
        Map<BenchEngine, EngineLaunch> launches =
                ocaml.launchesOf(job.executable(), directory, engines(Group.APPLICATIONS));
        launches.replaceAll((_, launch) -> launch.withVariables(job.variables()).withArguments(job.arguments()));
        workloads.add(new Workload(name, Group.APPLICATIONS, launches, ocaml.timer(), work, job.products()));
    }

    private void addFile(Path file, Compilers ocaml) throws IOException, InterruptedException {
        Path directory = newDirectory();
        Map<BenchEngine, EngineLaunch> launches;
        if (file.toString().endsWith(".ml")) {
            launches = ocaml.compile(file, directory, engines(Group.FILES));
        } else {
            // Another site sees the scratch directory, but perhaps not the file's.
            Path bytecode = ocaml.timer().site.equals(BenchSite.HOST)
                    ? file.toAbsolutePath()
                    : Files.copy(file, directory.resolve(file.getFileName()));
            launches = ocaml.launchesOf(bytecode, directory, engines(Group.FILES));
        }
        launches.replaceAll((_, launch) -> launch.withArguments(options.arguments));
        Path here = Path.of("").toAbsolutePath();
        workloads.add(new Workload(file.toString(), Group.FILES, launches, ocaml.timer(), here, List.of()));
    }

    private Path newDirectory() throws IOException {
        return Files.createDirectory(scratch.resolve("workload" + workloads.size()));
    }

    private static List<Path> librarySources(Compilers ocaml) throws IOException {
        return sources(ocaml.timer().site.fromOutside(ocaml.reference().library()));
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
