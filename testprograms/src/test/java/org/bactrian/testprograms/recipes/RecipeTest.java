package org.bactrian.testprograms.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bactrian.testprograms.Outcome;
import org.bactrian.testprograms.suite.Exclusions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of the recipes without a root of Debian. */
class RecipeTest {
    private static Recipe parse(String text) {
        return Recipe.parse("sample", Path.of("sample"), text);
    }

    @Test
    void anEntryGoesOnOverIndentedLinesAndMayDefineSeveralTests() {
        Recipe recipe = parse("""
                # A comment.
                source: ocaml-sample forky
                install: one
                    two

                test a b: ./$test
                """);
        assertThat(recipe.source()).containsExactly("ocaml-sample", "forky");
        assertThat(recipe.packages()).containsExactly("one", "two");
        assertThat(recipe.tests())
                .containsExactly(entry("sample/a", "test=a\n./$test"), entry("sample/b", "test=b\n./$test"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "build: make", "tests a: x", "test a: x\ntest a: y", "source: lwt\ntest a: x"})
    void aMistakeIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(text)).withMessageContaining("sample");
    }

    @Test
    void onlyTheTextThatVariesIsHidden() {
        Recipe recipe = parse("varies: port \\d+\ntest a: x");
        assertThat(recipe.steady(new Outcome(1, "Test Successful in 0.25s. 12 tests run.", "port 80 of 3")))
                .isEqualTo(new Outcome(1, "Test Successful... 12 tests run.", "... of 3"));
    }

    @Test
    void everyRecipeIsReadAndEveryExclusionNamesOneOfTheirTests() throws IOException {
        List<Recipe> recipes = Recipes.written();
        assertThat(recipes).extracting(Recipe::name).contains("zarith", "why3").doesNotHaveDuplicates();
        List<String> lines = Files.readAllLines(Recipes.file("libraries/exclusions.txt"));
        assertThatCode(() -> new Exclusions(lines, "")).doesNotThrowAnyException();
        assertThat(lines.stream()
                        .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("programs/"))
                        .map(line -> line.replaceFirst("\\s.*", "")))
                .isSubsetOf(recipes.stream()
                        .flatMap(recipe -> recipe.tests().keySet().stream())
                        .toList());
    }
}
