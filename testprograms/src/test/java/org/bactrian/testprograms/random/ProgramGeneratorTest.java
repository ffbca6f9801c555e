package org.bactrian.testprograms.random;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

final class ProgramGeneratorTest {
    @Test
    void aProgramFollowsFromItsSeedAlone() {
        Grammar grammar = Grammar.load();
        String first = ProgramGenerator.generate(grammar, 7);
        assertThat(ProgramGenerator.generate(grammar, 8)).isNotEqualTo(first);
        assertThat(ProgramGenerator.generate(grammar, 7)).isEqualTo(first);
    }

    @Test
    void aMismatchIsTracedToItsSeed() {
        String expected = "7 f1 a\n7 globals b\n8 f1 c\n9 f1 d\n";
        assertThat(Batch.firstDifferingSeed(expected, "7 f1 a\n7 globals b\n8 f1 x\n9 f1 y\n"))
                .isEqualTo("8");
        assertThat(Batch.firstDifferingSeed(expected, "7 f1 a\n")).isEqualTo("7");
        assertThat(Batch.firstDifferingSeed(expected, expected + "more\n")).isEqualTo("9");
    }
}
