package org.bactrian.benchmarks.processes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bactrian.testprograms.Reference;
import org.bactrian.testprograms.recipes.ForkyRoot;
import org.jspecify.annotations.Nullable;

/** Finds the OCaml installation that a group needs, and sets each one up once. */
final class Installations {
    private final Options options;
    private final Path scratch;
    private final Map<String, Compilers> byRelease = new LinkedHashMap<>();
    private @Nullable ForkySite forky;

    Installations(Options options, Path scratch) {
        this.options = options;
        this.scratch = scratch;
    }

    /** Only the system's OCaml has the distribution's libraries, and only forky has the applications. */
    String release(Group group) {
        return switch (group) {
            case OCAML5, PRIMITIVES -> options.release.equals(ForkySite.RELEASE) ? ForkySite.RELEASE : "newest";
            case LIBRARIES -> "system";
            case APPLICATIONS -> ForkySite.RELEASE;
            default -> options.release;
        };
    }

    Compilers of(Group group) throws IOException, InterruptedException {
        String release = release(group);
        Compilers ocaml = byRelease.get(release);
        if (ocaml == null) {
            ocaml = release.equals(ForkySite.RELEASE)
                    ? inForky()
                    : new Compilers(Reference.named(release), options.launcher(), timer(BenchSite.HOST));
            byRelease.put(release, ocaml);
        }
        return ocaml;
    }

    ForkyRoot forkyRoot() throws IOException {
        return forky().root();
    }

    /** The versions that the selected groups use, such as "4.13 and 5.4 of Debian forky". */
    String describe() throws IOException, InterruptedException {
        List<String> versions = new ArrayList<>();
        for (Group group : options.groups()) {
            versions.add(of(group).reference().release()
                    + (release(group).equals(ForkySite.RELEASE) ? " of Debian forky" : ""));
        }
        return versions.stream().distinct().collect(Collectors.joining(" and "));
    }

    /** The launcher's first use builds the jar, which needs this machine's Maven, and then the AOT cache. */
    void warmUpLauncher() throws IOException, InterruptedException {
        List<String> command = List.of(options.launcher().toString(), "-version");
        try {
            timer(BenchSite.HOST).outputOf(command);
            if (forky != null) {
                timer(forky).outputOf(command);
            }
        } catch (BenchException e) {
            throw new BenchException(options.launcher() + " does not start: " + e.getMessage());
        }
    }

    private Compilers inForky() throws IOException, InterruptedException {
        if (options.release.equals(ForkySite.RELEASE)
                && options.engines().stream().anyMatch(BenchEngine::runsOnNode)) {
            forkyRoot().install(List.of("js-of-ocaml", "binaryen", "nodejs"));
        }
        ProcessTimer timer = timer(forky());
        String version = timer.outputOf(List.of("ocamlc", "-vnum")).replaceFirst("^(\\d+\\.\\d+).*", "$1");
        Path library = Path.of(timer.outputOf(List.of("ocamlc", "-where")));
        return new Compilers(new Reference(version, Path.of("/usr"), library), options.launcher(), timer);
    }

    private ForkySite forky() throws IOException {
        if (forky == null) {
            forky = ForkySite.open(scratch, options.launcher());
        }
        return forky;
    }

    private ProcessTimer timer(BenchSite site) throws InterruptedException {
        return new ProcessTimer(site, scratch, Duration.ofSeconds(options.timeout));
    }
}
