package org.bactrian.benchmarks.processes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Reference;

/** One OCaml installation: compiles a program for each engine that is wanted and can run it. */
record Compilers(Reference reference, Path launcher, ProcessTimer timer) {
    private static final Pattern PACKAGES = Pattern.compile("\\(\\* packages: (\\S+) \\*\\)");

    /** The commands that run a source file, which is compiled in the given directory. */
    Map<BenchEngine, List<String>> compile(Path source, Path directory, Set<BenchEngine> engines)
            throws IOException, InterruptedException {
        Path copy = Files.copy(source, directory.resolve(source.getFileName()));
        Path bytecode = build("ocamlc", ".cma", copy, directory.resolve("program.byte"));
        Map<BenchEngine, List<String>> commands = commandsFor(bytecode, directory, engines);
        if (engines.contains(BenchEngine.OCAMLOPT) && Files.exists(reference.tool("ocamlopt"))) {
            Path executable = build("ocamlopt", ".cmxa", copy, directory.resolve("program.exe"));
            commands.put(BenchEngine.OCAMLOPT, List.of(executable.toString()));
        }
        return commands;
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
            if (!reference.hasPackages()) {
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
        for (String module : List.of("Unix", "Str")) {
            if (text.contains(module + ".") || text.contains("open " + module)) {
                String library = module.toLowerCase(Locale.ROOT);
                command.addAll(List.of("-I", "+" + library, library + archiveSuffix));
            }
        }
        return command;
    }

    /** The commands that run a bytecode executable. js_of_ocaml is there only if it is installed and accepts it. */
    Map<BenchEngine, List<String>> commandsFor(Path bytecode, Path directory, Set<BenchEngine> engines)
            throws InterruptedException {
        String file = bytecode.toString();
        Map<BenchEngine, List<String>> commands = new EnumMap<>(BenchEngine.class);
        commands.put(BenchEngine.BACTRIAN, List.of(launcher.toString(), file));
        commands.put(BenchEngine.INTERPRET, List.of(launcher.toString(), "--interpret", file));
        commands.keySet().retainAll(engines);
        commands.put(BenchEngine.OCAMLRUN, List.of(reference.tool("ocamlrun").toString(), file));
        String script = directory.resolve("program.js").toString();
        if (engines.contains(BenchEngine.JS_OF_OCAML)
                && timer.succeeds(List.of("node", "--version"))
                && timer.succeeds(List.of("js_of_ocaml", file, "-o", script))) {
            commands.put(BenchEngine.JS_OF_OCAML, List.of("node", script));
        }
        return commands;
    }
}
