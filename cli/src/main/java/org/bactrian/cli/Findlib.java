package org.bactrian.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bactrian.loader.format.LoadException;

/** Asks the {@code ocamlfind} on {@code PATH} for the archives of packages. */
final class Findlib {
    private Findlib() {}

    /**
     * What {@code ocamlfind ocamlc -linkpkg} would link for these packages, in its order.
     *
     * @throws LoadException if one is not installed
     */
    static List<Path> archives(List<String> packages) {
        List<String> names = new ArrayList<>();
        for (String given : packages) {
            String name = given.strip();
            if (name.startsWith("-") || name.indexOf(0) >= 0) {
                throw new LoadException("'" + name + "' is not the name of a findlib package.");
            }
            if (!name.isEmpty()) {
                names.add(name);
            }
        }
        if (names.isEmpty()) {
            return List.of();
        }
        // Before OCaml 5 the library of threads has an archive only under the predicates of ocamlfind's -thread.
        boolean hasThreads = query("%p", "byte", names).stream().anyMatch(name -> name.matches("threads(\\..*)?"));
        if (hasThreads) {
            names.addFirst("threads");
        }
        Set<Path> archives = new LinkedHashSet<>();
        for (String archive : query("%+a", hasThreads ? "byte,mt,mt_posix" : "byte", names)) {
            archives.add(InstalledOcaml.toPath(archive));
        }
        return List.copyOf(archives);
    }

    private static List<String> query(String format, String predicates, List<String> names) {
        List<String> command = new ArrayList<>(
                List.of("ocamlfind", "query", "-recursive", "-predicates", predicates, "-format", format));
        command.addAll(names);
        InstalledOcaml.Answer answer;
        try {
            answer = InstalledOcaml.run(command, List.of());
        } catch (IOException e) {
            throw new LoadException(
                    "--require needs ocamlfind, and there is none on PATH.\n"
                            + "Install findlib, or name the .cma files themselves.",
                    e);
        }
        if (!answer.succeeded()) {
            throw new LoadException("cannot require " + String.join(", ", names) + ": " + answer.complaint()
                    + "\nocamlfind list shows the packages that are installed.");
        }
        return answer.output().lines().filter(line -> !line.isBlank()).toList();
    }
}
