package org.bactrian.testprograms.recipes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.SourceProgram;

/** Finds the recipes in the checkout. */
final class Recipes {
    private Recipes() {}

    static Path file(String name) {
        return Checkout.root().resolve("testprograms").resolve(name);
    }

    /** Each {@code NAME.recipe} of the libraries and the applications. Its own files are in the directory NAME. */
    static List<Recipe> written() throws IOException {
        List<Recipe> recipes = new ArrayList<>();
        for (String directory : List.of("libraries", "applications")) {
            for (Path path : FileTrees.files(file(directory))) {
                if (path.toString().endsWith(".recipe")) {
                    String name = FileTrees.stem(path.getFileName().toString());
                    recipes.add(Recipe.parse(name, path.resolveSibling(name), Files.readString(path)));
                }
            }
        }
        return recipes;
    }

    /** A recipe whose one test runs a program of ours that uses findlib packages. It may end with any code. */
    static Recipe of(SourceProgram program) {
        String name = "programs/" + program.name();
        String packages = Stream.concat(program.items("libraries").stream(), program.items("packages").stream())
                .collect(Collectors.joining(","));
        String test = "mkdir run && cd run && report_exit env %s ../program.byte %s"
                .formatted(quoted(program.values("env")), quoted(program.items("args").stream()));
        List<String> forky = program.items("forky");
        return new Recipe(
                name,
                program.source(),
                List.of(),
                forky.isEmpty() ? program.items("debian") : forky,
                ".",
                "bytecode program.byte " + packages + " " + program.source().getFileName(),
                List.of(),
                Map.of(name, test));
    }

    private static String quoted(Stream<String> words) {
        return words.map(word -> "'" + word.replace("'", "'\\''") + "'").collect(Collectors.joining(" "));
    }
}
