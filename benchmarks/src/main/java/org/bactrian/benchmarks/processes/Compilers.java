package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;

/** One OCaml installation: compiles a program for each engine that is wanted and can run it. */
record Compilers(Reference reference, Path launcher, ProcessTimer timer) {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final String CODE_CACHE = "BACTRIAN_CODE_CACHE";
    private static final Pattern ALLOWED_CORES = Pattern.compile("Cpus_allowed_list:\\s*(\\d+)");
    private static final Pattern PACKAGES = Pattern.compile("\\(\\* packages: (\\S+) \\*\\)");

    /** OCaml's own libraries in the order of linking, each with the modules that need it. */
    private static final List<Map.Entry<String, String>> LIBRARY_MODULES =
            List.of(Map.entry("unix", "Unix|Thread"), Map.entry("threads", "Thread"), Map.entry("str", "Str"));

    /** The launches of a source file, which is compiled in the given directory. */
    Map<BenchEngine, EngineLaunch> compile(Path source, Path directory, Set<BenchEngine> engines)
            throws IOException, InterruptedException {
        Path copy = Files.copy(source, directory.resolve(source.getFileName()));
        Path bytecode = build("ocamlc", ".cma", copy, directory.resolve("program.byte"));
        Map<BenchEngine, EngineLaunch> launches = launchesOf(bytecode, directory, engines);
        if (engines.contains(BenchEngine.OCAMLOPT) && has("ocamlopt")) {
            Path executable = build("ocamlopt", ".cmxa", copy, directory.resolve("program.exe"));
            launches.put(BenchEngine.OCAMLOPT, EngineLaunch.of(executable.toString()));
        }
        return launches;
    }

    private Path build(String compiler, String archiveSuffix, Path source, Path target)
            throws IOException, InterruptedException {
        List<String> command = compilerWithLibraries(compiler, archiveSuffix, Files.readString(source, ISO_8859_1));
        command.addAll(List.of("-w", "-a", source.toString(), "-o", target.toString()));
        try {
            timer.outputOf(command);
        } catch (BenchException e) {
            throw new BenchException(compiler + " cannot compile " + source.getFileName() + ": " + e.getMessage());
        }
        return target;
    }

    /** A first line such as {@code (* packages: lwt.unix,threads *)} names findlib packages. */
    private List<String> compilerWithLibraries(String compiler, String archiveSuffix, String text) {
        Matcher packages = PACKAGES.matcher(text);
        if (packages.lookingAt()) {
            if (!has("ocamlfind")) {
                throw new BenchException(reference + " has no ocamlfind, which a program with packages needs");
            }
            String findlib = reference.tool("ocamlfind").toString();
            List<String> command =
                    new ArrayList<>(List.of(findlib, compiler, "-linkpkg", "-package", packages.group(1)));
            if (packages.group(1).matches("(.*,)?threads\\b.*")) {
                command.add("-thread");
            }
            return command;
        }
        List<String> command = new ArrayList<>(List.of(reference.tool(compiler).toString()));
        for (Map.Entry<String, String> library : LIBRARY_MODULES) {
            String modules = "(" + library.getValue() + ")";
            if (Pattern.compile(modules + "\\.|open " + modules).matcher(text).find()) {
                command.addAll(List.of("-I", "+" + library.getKey(), library.getKey() + archiveSuffix));
            }
        }
        return command;
    }

    private boolean has(String tool) {
        return Files.exists(timer.site.fromOutside(reference.tool(tool)));
    }

    /** The launches of a bytecode executable. What they need goes into the given directory. */
    Map<BenchEngine, EngineLaunch> launchesOf(Path bytecode, Path directory, Set<BenchEngine> engines)
            throws IOException, InterruptedException {
        String file = bytecode.toString();
        Map<BenchEngine, EngineLaunch> launches = new EnumMap<>(BenchEngine.class);
        launches.put(BenchEngine.OCAMLRUN, EngineLaunch.of(reference.ocamlrun().toString(), file));
        for (BenchEngine engine : engines) {
            launch(engine, file, directory).ifPresent(launch -> launches.put(engine, launch));
        }
        return launches;
    }

    private Optional<EngineLaunch> launch(BenchEngine engine, String file, Path directory)
            throws IOException, InterruptedException {
        String bactrian = launcher.toString();
        String jar = directory.resolve("program.jar").toString();
        return switch (engine) {
            case BACTRIAN -> Optional.of(firstRun(bactrian, file));
            case INTERPRET -> Optional.of(firstRun(bactrian, "--interpret", file));
            case ONE_CORE -> firstCore().map(core -> firstRun("taskset", "-c", core, bactrian, file));
            case LATER -> Optional.of(laterRun(directory, bactrian, file));
            case JAR -> Optional.of(laterRun(directory, JAVA, "-jar", jar).after(bactrian, "--package", jar, file));
            case JS_OF_OCAML, WASM_OF_OCAML -> onNode(engine.toString(), file, directory);
            case OCAMLRUN, OCAMLOPT, JAVA -> Optional.empty();
        };
    }

    private static EngineLaunch firstRun(String... command) {
        return EngineLaunch.of(command).withVariables(List.of(CODE_CACHE + "=off"));
    }

    /** The cache is a new directory, which only its owner may enter. */
    private static EngineLaunch laterRun(Path directory, String... command) throws IOException {
        Path cache = Files.createTempDirectory(directory, "code-cache");
        return EngineLaunch.of(command).withVariables(List.of(CODE_CACHE + "=" + cache));
    }

    /** The lowest core that we may use, where there is a taskset. In a container it need not be core 0. */
    private Optional<String> firstCore() throws IOException, InterruptedException {
        Matcher cores = ALLOWED_CORES.matcher(FileTrees.text(Path.of("/proc/self/status")));
        return cores.find() && timer.succeeds(List.of("taskset", "-c", cores.group(1), "true"))
                ? Optional.of(cores.group(1))
                : Optional.empty();
    }

    /** There is a launch only if the compiler and Node are installed, and the compiler accepts the bytecode. */
    private Optional<EngineLaunch> onNode(String compiler, String file, Path directory) throws InterruptedException {
        String script = directory.resolve(compiler + ".js").toString();
        return timer.succeeds(List.of("node", "--version")) && timer.succeeds(List.of(compiler, file, "-o", script))
                ? Optional.of(EngineLaunch.of("node", script))
                : Optional.empty();
    }
}
