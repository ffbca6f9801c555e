package org.bactrian.testprograms.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bactrian.testprograms.suite.Script.Action;
import org.bactrian.testprograms.suite.Script.Statement;

/**
 * What the names of actions mean on 64-bit Linux, for a release built as {@code scripts/reference} builds it.
 * A test that must not be run by root is never run, so that the counts do not depend on the user.
 */
final class Actions {
    private static final Set<String> TRUE_CONDITIONS = names("""
            pass hasunix libunix hassysthreads hasstr has_symlink shared-libraries debugger arch64 flat-float-array
            naked_pointers not-windows not-msvc not-bsd not_macos_amd64_tsan no-flambda no-tsan no-afl-instrument
            linux not-clang not-target-windows multicore""");
    private static final Set<String> FALSE_CONDITIONS = names("""
            skip windows windows-unicode libwin32unix macos bsd arch32 csharp-compiler no-flat-float-array
            no-shared-libraries instrumented-runtime hasinstrumentedruntime afl-instrument target-windows not-root""");
    private static final Set<String> NATIVE = names("""
            native native-compiler native-dynlink asmgen codegen flambda tsan frame_pointers function_sections
            toplevel.opt compare-binary-files compare-native-programs compare-bytecode-programs""");
    private static final Set<String> STARTING_THE_RUNTIME = names("run ocaml run-expect script ocamldebug");
    private static final Set<String> COMPILING = names("ocamlc.byte ocamldoc run-expect");

    private Actions() {}

    private static Set<String> names(String text) {
        return Set.of(text.split("\\s+"));
    }

    /** The simple actions that an action stands for. */
    static List<String> steps(String name) {
        return switch (name) {
            case "bytecode" -> List.of("setup-ocamlc.byte-build-env", "ocamlc.byte", "run", "check-program-output");
            case "toplevel" -> List.of("setup-ocaml-build-env", "ocaml", "check-ocaml-output");
            case "expect" -> List.of("setup-simple-build-env", "run-expect", "check-program-output");
            default -> TRUE_CONDITIONS.contains(name) ? List.of() : List.of(name);
        };
    }

    /** Whether nothing after this step applies here. */
    static boolean stops(String step) {
        return FALSE_CONDITIONS.contains(step) || isNative(step) || step.equals("ocamldoc");
    }

    private static boolean isNative(String step) {
        return NATIVE.contains(step)
                || step.startsWith("arch_")
                || step.matches(".*(ocamlopt|ocamlc\\.opt|ocamlnat).*");
    }

    /** Whether a step that applies here can start a bytecode runtime. */
    static boolean mayStartRuntime(Script script) {
        return reachableSteps(script).stream().anyMatch(STARTING_THE_RUNTIME::contains);
    }

    /** Whether the only program that the script runs is the tool that checks the toplevel's answers. */
    static boolean onlyExpects(Script script) {
        List<String> steps = reachableSteps(script);
        return steps.stream().filter(STARTING_THE_RUNTIME::contains).allMatch("run-expect"::equals);
    }

    /** Why a script that starts no runtime does not concern us. */
    static Category concern(Script script) {
        List<String> steps = reachableSteps(script);
        if (steps.contains("run")) {
            // One of the test's own scripts found that it does not apply.
            return Category.OTHER_PLATFORM;
        }
        if (steps.stream().anyMatch(COMPILING::contains)) {
            return Category.COMPILER_ONLY;
        }
        return steps.stream().anyMatch(Actions::isNative) ? Category.NATIVE_ONLY : Category.OTHER_PLATFORM;
    }

    /** The steps of every branch, up to and including the one that stops it. */
    private static List<String> reachableSteps(Script script) {
        List<String> reached = new ArrayList<>();
        for (Statement statement : script.statements()) {
            if (statement instanceof Action(String name)) {
                reached.addAll(steps(name));
                if (stops(name)) {
                    return reached;
                }
            }
        }
        script.branches().forEach(branch -> reached.addAll(reachableSteps(branch)));
        return reached;
    }
}
