package org.bactrian.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.link.LinkRequest;
import org.bactrian.loader.link.Linker;
import org.bactrian.os.FileNames;
import org.bactrian.primitives.marshal.Zstd;
import org.bactrian.vm.BuiltIns;
import org.jspecify.annotations.Nullable;

/**
 * The options for linking object files.
 *
 * @param packages the arguments of {@code --require}
 * @param includes the arguments of {@code -I}
 * @param standardLibrary the argument of {@code --stdlib}
 */
record Linking(
        List<String> packages,
        List<Path> includes,
        @Nullable Path standardLibrary,
        boolean linkAll) {
    @Nullable
    Path findStandardLibrary() {
        return standardLibrary != null ? standardLibrary : InstalledOcaml.standardLibrary();
    }

    Image link(List<byte[]> names, @Nullable Release release) {
        Path library = findStandardLibrary();
        if (library == null) {
            throw new LoadException("linking " + Invocation.shown(names.getLast())
                    + " needs OCaml's stdlib.cma, and there is no ocamlc on PATH to ask.\n"
                    + "Name its directory with --stdlib DIR or OCAMLLIB.");
        }
        List<Path> files = new ArrayList<>(Findlib.archives(packages));
        for (byte[] name : names) {
            files.add(FileNames.toPath(name));
        }
        Release found = Linker.releaseOf(new LinkRequest(files, includes, library, linkAll, release, List.of()));
        List<String> primitives = BuiltIns.runtimeNames(found);
        return Linker.link(new LinkRequest(files, includes, library, linkAll, release, primitives), new Zstd());
    }
}
