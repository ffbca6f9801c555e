package org.bactrian.loader.link;

import java.nio.file.Path;
import java.util.List;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;

/**
 * What to link, in the terms of {@code ocamlc}'s command line.
 *
 * @param files the {@code .cmo} and {@code .cma} files, each after those that it uses
 * @param includeDirectories where to look for a file that is named without a directory; a leading {@code +} stands for
 *     the standard library's
 * @param standardLibrary the directory of {@code stdlib.cma}, or null to link the files alone
 * @param linkAll whether to take every member of an archive, needed or not
 * @param assumed the rules to go by whatever the magic numbers say, or null
 * @param runtimePrimitives the primitives to list whether or not the code calls them, so that Dynlink finds them
 */
public record LinkRequest(
        List<Path> files,
        List<Path> includeDirectories,
        @Nullable Path standardLibrary,
        boolean linkAll,
        @Nullable Release assumed,
        List<String> runtimePrimitives) {
    public LinkRequest {
        files = List.copyOf(files);
        includeDirectories = List.copyOf(includeDirectories);
        runtimePrimitives = List.copyOf(runtimePrimitives);
        if (files.isEmpty()) {
            throw new IllegalArgumentException("there are no files to link");
        }
    }
}
