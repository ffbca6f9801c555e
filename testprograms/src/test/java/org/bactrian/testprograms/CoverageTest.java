package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bactrian has every primitive of each release, and our programs execute every instruction. */
@Execution(ExecutionMode.CONCURRENT)
class CoverageTest {
    private static final Pattern INSTRUCTION_LIST =
            Pattern.compile("(?s)enum instructions \\{(.*?)FIRST_UNIMPLEMENTED_OP");
    private static final Pattern NAME = Pattern.compile("(\\w+)");
    private static final Pattern COUNT = Pattern.compile("(?m)^instruction (\\w+) [1-9]");

    /** The starts of the names of the programs to count. The first few execute nearly everything, which ends the search. */
    private static final List<String> ORDER = List.of(
            "objects/dispatch",
            "language/recursive_closures",
            "exceptions/handlers",
            "language/integers",
            "language/blocks",
            "language/primitive_calls",
            "effects/deep_handlers",
            "effects/shallow_handlers",
            "language/",
            "exceptions/",
            "objects/",
            "effects/");

    /**
     * Only the debugger writes EVENT and BREAK. The compiler always joins an unsigned comparison to its branch, has no
     * empty block but that of ATOM0, and spells PUSHENVACC4 the long way.
     */
    private static final Set<String> NEVER_EMITTED =
            Set.of("EVENT", "BREAK", "ULTINT", "UGEINT", "ATOM", "PUSHATOM", "PUSHATOM0", "PUSHENVACC4");

    /** From 4.12 on, field 1 of a closure holds its arity rather than a variable. */
    private static final Set<String> ONLY_BEFORE_4_12 = Set.of("ENVACC1", "PUSHENVACC1");

    /** Applying a partial application does the work of this instruction, which is therefore never counted. */
    private static final String RESTART = "RESTART";

    /** OCaml 5.1.0 lacks it, but Bactrian has one set of primitives for 5.1.0 and 5.1.1. */
    private static final String SINCE_5_1_1 = "caml_zstd_initialize";

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void thePrimitivesAreThoseOfOcamlrun(Reference reference, @TempDir Path directory) throws IOException {
        List<String> expected = new ArrayList<>(Command.in(directory, reference.ocamlrun(), "-p")
                .output()
                .lines()
                .toList());
        if (reference.release().equals("5.1") && !expected.contains(SINCE_5_1_1)) {
            expected.add(SINCE_5_1_1);
        }
        String actual = Command.in(directory, Checkout.launcher(), "--release", reference.release(), "-p")
                .output();

        assertThat(actual.lines()).containsExactlyInAnyOrderElementsOf(expected);
    }

    @ParameterizedTest
    @MethodSource("org.bactrian.testprograms.ProgramSelection#references")
    void theProgramsExecuteEveryInstruction(Reference reference, @TempDir Path directory) throws IOException {
        String header = FileTrees.text(reference.library().resolve("caml/instruct.h"));
        Set<String> unseen = matches(NAME, String.join(" ", matches(INSTRUCTION_LIST, header)));
        assertThat(unseen).contains("ACC0", "STOP");
        unseen.removeAll(NEVER_EMITTED);
        unseen.removeAll(reference.isAtLeast("4.12") ? ONLY_BEFORE_4_12 : Set.of());
        unseen.remove(RESTART);
        List<String> counting = new ArrayList<>(Mode.INTERPRET.runtime());
        counting.add("--stats");

        List<SourceProgram> all = SourceProgram.all();
        for (SourceProgram program : ORDER.stream()
                .flatMap(start -> all.stream().filter(it -> it.name().startsWith(start)))
                .distinct()
                .toList()) {
            if (!unseen.isEmpty() && program.appliesTo(reference)) {
                Outcome outcome = program.run(counting, program.compile(reference, directory));
                unseen.removeAll(matches(COUNT, outcome.stderr()));
            }
        }

        assertThat(unseen).as("instructions that no program executes").isEmpty();
    }

    private static Set<String> matches(Pattern pattern, String text) {
        Set<String> found = new TreeSet<>();
        pattern.matcher(text).results().forEach(match -> found.add(match.group(1)));
        return found;
    }
}
