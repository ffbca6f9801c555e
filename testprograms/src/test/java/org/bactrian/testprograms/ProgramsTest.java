package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of our programs prints the same bytes, and ends with the same code, on Bactrian as on {@code ocamlrun}. */
@Execution(ExecutionMode.CONCURRENT)
class ProgramsTest {
    static List<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (Reference reference : ProgramSelection.references()) {
            ProgramSelection.programs(reference).forEach(program -> cases.add(arguments(program, reference)));
        }
        return cases;
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("cases")
    void behavesAsOnOcamlrun(SourceProgram program, Reference reference, @TempDir Path directory) throws IOException {
        Path executable = program.compile(reference, directory);
        Outcome expected = program.run(List.of(reference.ocamlrun().toString()), executable);
        assertThat(expected.status()).as("%s ends on ocamlrun", program).isNotEqualTo(Outcome.TIMED_OUT);

        List<String> differences = new ArrayList<>();
        for (Mode mode : ProgramSelection.modes(program, reference)) {
            List<String> runtime = ProgramSelection.everything() ? mode.runtime() : mode.briefRuntime();
            String difference = program.run(runtime, executable).differenceFrom(expected);
            if (!difference.isEmpty()) {
                differences.add("in mode " + mode + ", " + difference);
            }
        }
        assertThat(differences).as("%s on %s", program, reference).isEmpty();
    }
}
