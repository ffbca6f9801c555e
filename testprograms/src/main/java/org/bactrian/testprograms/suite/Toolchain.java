package org.bactrian.testprograms.suite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.Reference;

/** The reference release's tools, with the options that a test's variables ask for. */
record Toolchain(Reference reference, Variables variables, Path directory, Path runtime) {
    /** Compiles one module, a whole program or a given command line, whichever the variables describe. */
    void compile() throws IOException {
        List<String> arguments = variables.words("commandline");
        if (arguments.isEmpty() && !variables.words("module").isEmpty()) {
            arguments = join(options(), List.of("-c"), variables.words("module"));
        } else if (arguments.isEmpty()) {
            arguments = programArguments();
        }
        Command command = command(reference.tool("ocamlc"), arguments);
        Outcome outcome = command.merging().run();
        if (!variables.get("compiler_output").isEmpty()) {
            Files.writeString(
                    directory.resolve(variables.get("compiler_output")), outcome.stdout(), ISO_8859_1, CREATE, APPEND);
        }
        if (outcome.status() != variables.status("ocamlc_byte_exit_status")) {
            throw new IOException("the compiler ended with " + outcome.ending() + ":\n" + outcome.stdout());
        }
    }

    private List<String> programArguments() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String source : variables.words("all_modules")) {
            sources.addAll(generate(source));
        }
        List<String> linking = List.of("-use-runtime", runtime.toString());
        if (sources.stream().anyMatch(source -> source.endsWith(".c"))) {
            linking = List.of("-custom");
        } else if (variables.get("use_runtime").equals("false")) {
            linking = List.of();
        }
        return join(
                linking,
                List.of("-I", source("runtime")),
                options(),
                variables.isTrue("compile_only") ? List.of("-c") : List.of("-o", variables.get("program")),
                variables.words("ocaml_filetype_flag"),
                files("binary_modules", ".cmo"),
                sources,
                variables.words("last_flags"));
    }

    /** Turns a lexer or a grammar into the files that the compiler takes. */
    private List<String> generate(String source) throws IOException {
        String stem = FileTrees.stem(source);
        if (source.endsWith(".mll")) {
            command(reference.tool("ocamllex"), variables.words("ocamllex_flags"), source)
                    .output();
            return List.of(stem + ".ml");
        }
        if (source.endsWith(".mly")) {
            command(reference.tool("ocamlyacc"), variables.words("ocamlyacc_flags"), source)
                    .output();
            return List.of(stem + ".mli", stem + ".ml");
        }
        return List.of(source);
    }

    private List<String> options() {
        return join(
                searchPath(),
                List.of("-ccopt", "-I" + Workspace.quote(source("runtime"))),
                variables.words("flags"),
                files("libraries", ".cma"),
                variables.words("ocamlc_flags"));
    }

    void makeLibrary() throws IOException {
        command(reference.tool("ocamlmklib"), "-o", variables.get("program"), variables.words("modules"))
                .output();
    }

    /** Compiles the modules that the test loads, and returns the command that runs it in the toplevel. */
    Command toplevel() throws IOException {
        for (String module : variables.words("modules")) {
            command(reference.tool("ocamlc"), variables.words("flags", "ocamlc_flags"), "-c", module)
                    .output();
        }
        String test = variables.get("test_file");
        boolean asArgument = variables.isTrue("ocaml_script_as_argument");
        List<String> arguments = join(
                List.of("-noinit", "-no-version", "-noprompt"),
                searchPath(),
                List.of("-I", source("toplevel")),
                variables.words("flags"),
                files("libraries", ".cma"),
                files("binary_modules", ".cmo"),
                asArgument ? List.of(test) : List.of(),
                variables.words("arguments"));
        Command command = command(runtime, reference.tool("ocaml"), arguments).merging();
        return asArgument ? command : command.reading(directory.resolve(test));
    }

    /** A command in the test's current directory and environment. */
    Command command(Object... words) {
        return variables.exportTo(Command.in(directory, words));
    }

    private List<String> searchPath() {
        List<String> options = new ArrayList<>(List.of("-nostdlib", "-I", source("stdlib")));
        variables.words("directories").forEach(each -> options.addAll(List.of("-I", each)));
        return options;
    }

    private List<String> files(String variable, String extension) {
        return variables.words(variable).stream().map(name -> name + extension).toList();
    }

    private String source(String name) {
        return reference.sources().resolve(name).toString();
    }

    @SafeVarargs
    private static List<String> join(List<String>... parts) {
        List<String> words = new ArrayList<>();
        for (List<String> part : parts) {
            words.addAll(part);
        }
        return words;
    }
}
