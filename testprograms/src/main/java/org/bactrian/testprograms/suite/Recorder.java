package org.bactrian.testprograms.suite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.suite.Script.Action;
import org.bactrian.testprograms.suite.Script.Append;
import org.bactrian.testprograms.suite.Script.Assign;
import org.bactrian.testprograms.suite.Script.Include;
import org.bactrian.testprograms.suite.Script.Statement;
import org.bactrian.testprograms.suite.Script.Unset;

/**
 * Carries out a test's script with {@code ocamlrun}, and records the steps that start it.
 *
 * <p>The exit codes and the output that the test itself expects are checked on the way. A test that was built wrongly
 * would otherwise pass, by failing in the same way on both runtimes.
 */
final class Recorder {
    private static final String CHECK_OUTPUT = "check-program-output";
    private static final int SKIP_STATUS = 125;
    private static final Pattern RESPONSE_LINE = Pattern.compile("(?m)^(\\w+)=\"(.*)\"$");

    private final Testsuite suite;
    private final TestFiles test;
    private final Workspace workspace;
    private final List<Execution> executions = new ArrayList<>();
    private Path directory;

    Recorder(Testsuite suite, TestFiles test, Workspace workspace) {
        this.suite = suite;
        this.test = test;
        this.workspace = workspace;
        directory = workspace.work();
    }

    /** Returns the executions, or throws if the test does not pass on {@code ocamlrun}. */
    List<Execution> record(Script script) throws IOException {
        FileTrees.empty(workspace.work());
        workspace.useRuntime(List.of(suite.reference().ocamlrun().toString()));
        Variables variables = suite.variables(test, workspace);
        List<Statement> settings = script.statements().stream()
                .takeWhile(statement -> !(statement instanceof Action))
                .toList();
        for (Statement setting : settings) {
            perform(setting, variables);
        }
        List<String> modules = variables.words("plugins", "modules", "test_file");
        variables.set("all_modules", String.join(" ", test.withInterfaces(modules)));
        List<Statement> rest =
                script.statements().stream().skip(settings.size()).toList();
        // A test with a check of its own has that after its last run.
        follow(
                new Script(rest, script.branches()),
                variables,
                test.hook(CHECK_OUTPUT).isPresent());
        return executions;
    }

    /** @param needed whether steps matter even if no run comes after them in this script */
    private void follow(Script script, Variables variables, boolean needed) throws IOException {
        for (Statement statement : script.statements()) {
            if (!perform(statement, variables)) {
                return;
            }
        }
        // A branch that only compiles may still prepare files for a later one.
        List<Script> branches = script.branches();
        for (int index = 0; index < branches.size(); index++) {
            Script branch = branches.get(index);
            boolean prepares = needed || branches.stream().skip(index + 1L).anyMatch(Actions::mayStartRuntime);
            if (prepares || Actions.mayStartRuntime(branch)) {
                follow(branch, variables.copy(), prepares);
            }
        }
    }

    /** Returns whether the branch goes on. */
    private boolean perform(Statement statement, Variables variables) throws IOException {
        switch (statement) {
            case Assign(String name, String value) -> variables.set(name, value);
            case Append(String name, String value) -> variables.append(name, value);
            case Unset(String name) -> variables.unset(name);
            case Include(String name) -> suite.include(name, variables);
            case Action(String name) -> {
                for (String step : Actions.steps(name)) {
                    if (Actions.stops(step) || !step(step, variables)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean step(String step, Variables variables) throws IOException {
        Toolchain tools = new Toolchain(suite.reference(), variables, directory, workspace.runtime());
        Optional<Path> hook = test.hook(step);
        if (hook.isPresent()) {
            return runHook(step, tools.command("sh", hook.get()), variables);
        }
        switch (step) {
            case "setup-ocamlc.byte-build-env" -> {
                setUp("ocamlc.byte" + variables.get("compiler_directory_suffix"), "all_modules", variables);
                variables.setIfAbsent("program", directory.resolve(test.stem() + ".byte"));
                variables.setIfAbsent("output", variables.get("program") + ".output");
            }
            case "setup-ocaml-build-env" ->
                setUp("ocaml" + variables.get("compiler_directory_suffix"), "all_modules", variables);
            case "setup-simple-build-env" -> setUp("", "test_file", variables);
            case "cd" -> directory = directory.resolve(variables.get("cwd")).normalize();
            case "copy" -> copy(variables.words("src"), variables.get("dst"));
            case "ocamlc.byte" -> tools.compile();
            case "ocamlmklib" -> tools.makeLibrary();
            case "run" -> runProgram(tools, variables);
            case "ocaml" -> runToplevel(tools, variables);
            case "run-expect" -> runExpect(tools, variables);
            case "script" -> {
                return runScript(tools.command(variables.words("script")), variables);
            }
            case CHECK_OUTPUT -> check(variables.get("output"), variables.get("reference"));
            case "check-ocaml-output" -> check(variables.get("compiler_output"), variables.get("compiler_reference"));
            case "check-ocamlc.byte-output", "file-exists" -> {
                // These check the reference compiler, which is not under test.
            }
            default -> throw new IllegalArgumentException("the action " + step + " is not supported");
        }
        return true;
    }

    private void setUp(String name, String sources, Variables variables) throws IOException {
        directory = workspace.work().resolve(name);
        variables.set("test_build_directory", directory);
        test.copyTo(directory, variables.words(sources, "files", "readonly_files", "subdirectories"));
    }

    private void copy(List<String> sources, String target) throws IOException {
        for (String name : sources) {
            Path source = directory.resolve(name);
            FileTrees.copy(source, directory.resolve(target.endsWith("/") ? target + source.getFileName() : target));
        }
    }

    private void runProgram(Toolchain tools, Variables variables) throws IOException {
        Path program = directory.resolve(variables.get("program"));
        Command command = tools.command(workspace.runtime(), program, variables.words("arguments"));
        requireStatus(variables.status("exit_status"), runRedirected(command, variables));
    }

    private boolean runScript(Command command, Variables variables) throws IOException {
        Outcome outcome = runRedirected(command, variables);
        if (outcome.status() == SKIP_STATUS) {
            return false;
        }
        requireStatus(variables.status("exit_status"), outcome);
        readResponse(variables);
        return true;
    }

    /** Runs a command whose streams go where the variables say: by default, both to the file {@code output}. */
    private Outcome runRedirected(Command command, Variables variables) throws IOException {
        String output = variables.get("output");
        String stdout = variables.get("stdout").isEmpty() ? output : variables.get("stdout");
        String stderr = variables.get("stderr").isEmpty() ? output : variables.get("stderr");
        Command redirected = stdout.equals(stderr) ? command.merging() : command;
        if (!variables.get("stdin").isEmpty()) {
            redirected = redirected.reading(directory.resolve(variables.get("stdin")));
        }
        boolean wasAbsent = !output.isEmpty() && !Files.exists(directory.resolve(output));
        Outcome outcome = start(redirected);
        // A command may write the file itself, and print nothing.
        boolean isOwnWork = wasAbsent && outcome.stdout().isEmpty() && Files.exists(directory.resolve(output));
        keep(redirected, !isOwnWork && (output.equals(stdout) || output.equals(stderr)) ? "" : output, outcome);
        if (!isOwnWork) {
            write(stderr, outcome.stderr());
            write(stdout, outcome.stdout());
        }
        return outcome;
    }

    private void runToplevel(Toolchain tools, Variables variables) throws IOException {
        variables.setIfAbsent("compiler_output", "ocaml.output");
        variables.setIfAbsent("compiler_reference", test.toplevelReference(variables.get("compiler_reference_suffix")));
        Command command = tools.toplevel();
        Outcome outcome = start(command);
        keep(command, "", outcome);
        write(variables.get("compiler_output"), outcome.stdout());
        requireStatus(variables.status("ocaml_exit_status"), outcome);
    }

    private void runExpect(Toolchain tools, Variables variables) throws IOException {
        String file = variables.get("test_file");
        List<Object> root = List.of("-repo-root", suite.reference().sources());
        Command command = tools.command(workspace.runtime(), suite.expectTool(), variables.words("flags"), root, file);
        Outcome outcome = start(command);
        keep(command, file + ".corrected", outcome);
        requireStatus(0, outcome);
        variables.set("reference", file);
        variables.set("output", file + ".corrected");
    }

    private boolean runHook(String step, Command command, Variables variables) throws IOException {
        Outcome outcome = start(command);
        readResponse(variables);
        if (step.equals(CHECK_OUTPUT) && !executions.isEmpty()) {
            executions.add(executions.removeLast().judgedBy(command));
        } else if (!keep(command, variables.get("output"), outcome) && outcome.status() == 0) {
            throw new IOException("the script " + command + " does not start the runtime");
        }
        if (outcome.status() == SKIP_STATUS) {
            return false;
        }
        requireStatus(0, outcome);
        return true;
    }

    private Outcome start(Command command) throws IOException {
        workspace.save(executions.size());
        workspace.runtimeWasStarted();
        Files.deleteIfExists(workspace.response());
        return command.run();
    }

    /** Records the command that has just run, if it started the runtime. */
    private boolean keep(Command command, String product, Outcome outcome) throws IOException {
        if (!workspace.runtimeWasStarted()) {
            return false;
        }
        List<File> products = new ArrayList<>(List.of(workspace.response().toFile()));
        if (!product.isEmpty()) {
            products.add(directory.resolve(product).toFile());
        }
        return executions.add(new Execution(command, products, List.of(), Execution.including(products, outcome)));
    }

    private void readResponse(Variables variables) throws IOException {
        RESPONSE_LINE
                .matcher(FileTrees.text(workspace.response()))
                .results()
                .forEach(line -> variables.set(line.group(1), line.group(2)));
    }

    private void write(String file, String text) throws IOException {
        if (!file.isEmpty()) {
            Files.writeString(directory.resolve(file), text, ISO_8859_1);
        }
    }

    private static void requireStatus(int expected, Outcome outcome) throws IOException {
        if (outcome.status() != expected) {
            throw new IOException("with ocamlrun, " + outcome.differenceFrom(new Outcome(expected, "", "")));
        }
    }

    private void check(String output, String reference) throws IOException {
        String difference = contents(output).differenceFrom(contents(reference));
        if (!difference.isEmpty()) {
            throw new IOException("with ocamlrun, against " + reference + ", " + difference);
        }
    }

    /** The testsuite takes no notice of the kind of line ending, nor of whether the last line has one. */
    private Outcome contents(String file) throws IOException {
        return new Outcome(
                0, FileTrees.text(directory.resolve(file)).replace("\r\n", "\n").stripTrailing(), "");
    }
}
