package org.bactrian.testprograms.recipes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Outcome;

/**
 * What a recipe built, and what its tests did on {@code ocamlrun}. Both are kept in the root for as long as the recipe,
 * its files and the versions of its packages stay the same.
 */
final class RecipeBuild {
    private final ForkyRoot root;
    private final Recipe recipe;
    private final Path cache;
    private final Path work;
    private final String prelude;

    private RecipeBuild(ForkyRoot root, Recipe recipe) throws IOException {
        this.root = root;
        this.recipe = recipe;
        cache = root.directory().resolve("var/cache/bactrian/recipes").resolve(recipe.name());
        work = cache.resolve("work");
        prelude = Files.readString(Recipes.file("libraries/prelude.sh")) + "cd " + recipe.directory() + "\n";
    }

    static RecipeBuild of(ForkyRoot root, Recipe recipe) throws IOException {
        RecipeBuild build = new RecipeBuild(root, recipe);
        build.bringUpToDate();
        return build;
    }

    private void bringUpToDate() throws IOException {
        StringBuilder inputs = new StringBuilder(root.install(recipe.packages()));
        inputs.append(recipe.source()).append(prelude).append(recipe.build());
        boolean hasFiles = Files.exists(recipe.files());
        for (Path file : hasFiles ? FileTrees.files(recipe.files()) : List.<Path>of()) {
            inputs.append(recipe.files().relativize(file)).append(FileTrees.text(file));
        }
        String stamp = "built-" + digest(inputs.toString());
        if (Files.exists(cache.resolve(stamp))) {
            return;
        }
        FileTrees.empty(cache);
        Files.createDirectory(work);
        if (!recipe.source().isEmpty()) {
            root.unpack(recipe.source(), work);
        }
        Path target = work.resolve(recipe.directory());
        if (hasFiles) {
            boolean several = Files.isDirectory(recipe.files());
            FileTrees.copy(
                    recipe.files(),
                    several ? target : target.resolve(recipe.files().getFileName()));
        }
        root.build(work, prelude + recipe.build());
        Files.createFile(cache.resolve(stamp));
    }

    /** What the test does on {@code ocamlrun}. Only a success is kept, since a failure may be an accident. */
    Outcome expected(String test, Duration limit) throws IOException {
        String stem = test.substring(test.lastIndexOf('/') + 1) + "-" + digest(script(test));
        Path stdout = cache.resolve(stem + ".stdout");
        Path stderr = cache.resolve(stem + ".stderr");
        if (!Files.exists(stdout)) {
            Outcome outcome = root.run(work, script(test), List.of(), limit);
            if (outcome.status() != 0) {
                return outcome;
            }
            Files.writeString(stderr, outcome.stderr(), ISO_8859_1);
            Files.writeString(stdout, outcome.stdout(), ISO_8859_1);
        }
        return recipe.steady(new Outcome(0, FileTrees.text(stdout), FileTrees.text(stderr)));
    }

    /** What the test does on another runtime. All that it printed is left in a file. */
    Outcome actual(String test, List<String> runtime, Duration limit) throws IOException {
        Outcome outcome = root.run(work, script(test), runtime, limit);
        Files.writeString(log(test), outcome.stdout() + outcome.stderr(), ISO_8859_1);
        return recipe.steady(outcome);
    }

    Path work() {
        return work;
    }

    Path log(String test) {
        return cache.resolve(test.substring(test.lastIndexOf('/') + 1) + ".log");
    }

    private String script(String test) {
        return prelude + Objects.requireNonNull(recipe.tests().get(test));
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }
}
