package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bactrian.testprograms.random.Batch;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random programs print the same on each tier as on {@code ocamlrun}. The system properties {@code bactrian.seed} and
 * {@code bactrian.count} give the first seed and the number of programs. A batch that fails stays in {@code
 * target/random}.
 */
@Execution(ExecutionMode.CONCURRENT)
class RandomProgramsTest {
    private static final int BATCH_SIZE = 50;

    /** The releases take turns, and every third batch has debug information. */
    static List<Batch> batches() throws IOException {
        long seed = Long.getLong("bactrian.seed", 1);
        int count = Integer.getInteger("bactrian.count", 300);
        List<Reference> references = ProgramSelection.references();
        List<Batch> batches = new ArrayList<>();
        for (int done = 0; done < count; done += BATCH_SIZE) {
            int index = batches.size();
            Reference reference = references.get(index % references.size());
            batches.add(new Batch(seed + done, Math.min(BATCH_SIZE, count - done), reference, index % 3 == 2));
        }
        return batches;
    }

    private static List<Mode> modes() {
        return Stream.of(System.getProperty("bactrian.modes", "interpret,compile-all,default")
                        .split(","))
                .map(Mode::named)
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("batches")
    void everyTierAgreesWithOcamlrun(Batch batch) throws IOException {
        Path directory = FileTrees.empty(Checkout.root().resolve("testprograms/target/random/" + batch.firstSeed()));
        Outcome expected = batch.prepare(directory);
        assertThat(expected.stdout()).contains(batch.firstSeed() + batch.count() - 1 + " globals ");

        List<String> differences = new ArrayList<>();
        for (Mode mode : modes()) {
            differences.add(batch.difference(directory, mode, expected));
        }
        assertThat(String.join("\n", differences)).isBlank();
        FileTrees.delete(directory);
    }
}
