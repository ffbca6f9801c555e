package org.bactrian.testprograms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the tests cover, as system properties choose it.
 *
 * <p>{@code bactrian.releases} and {@code bactrian.modes} are lists with commas, {@code bactrian.only} is a list of parts
 * of program names, and {@code bactrian.all} asks for everything.
 */
final class ProgramSelection {
    /** Filled on first use, since finding each takes three processes. */
    private static final List<Reference> REFERENCES = new ArrayList<>();

    private ProgramSelection() {}

    static boolean everything() {
        return Boolean.getBoolean("bactrian.all");
    }

    static synchronized List<Reference> references() throws IOException {
        if (REFERENCES.isEmpty()) {
            List<Reference> found = new ArrayList<>();
            String usual = everything() ? "system,4.14,5.3,previous,newest,boxed-floats" : "system,previous,newest";
            for (String name : list("bactrian.releases", usual)) {
                found.add(Reference.named(name));
            }
            REFERENCES.addAll(found);
        }
        return List.copyOf(REFERENCES);
    }

    static List<SourceProgram> programs(Reference reference) throws IOException {
        List<String> parts = list("bactrian.only", "/");
        return SourceProgram.all().stream()
                .filter(program -> parts.stream().anyMatch(program.name()::contains))
                .filter(program -> program.appliesTo(reference))
                .toList();
    }

    /**
     * Unless told otherwise, a program runs in the default mode and in a harsher one, which differs between OCaml 4 and
     * 5. Of the two newest releases each takes one of those, for a program that runs on both.
     */
    static List<Mode> modes(SourceProgram program, Reference reference) throws IOException {
        List<Mode> modes = list("bactrian.modes", "").stream().map(Mode::named).toList();
        if (modes.isEmpty() && everything()) {
            modes = List.of(Mode.values());
        } else if (modes.isEmpty() && reference.isAtLeast("5.0")) {
            Mode harsher = program.bearsStress() ? Mode.COMPILE_ALL_GC_STRESS : Mode.COMPILE_ALL;
            List<Reference> newer = references().stream()
                    .filter(other -> other.isAtLeast("5.0") && program.appliesTo(other))
                    .toList();
            modes = newer.size() != 2
                    ? List.of(Mode.DEFAULT, harsher)
                    : List.of(newer.getLast().equals(reference) ? Mode.DEFAULT : harsher);
        } else if (modes.isEmpty()) {
            modes = List.of(Mode.DEFAULT, program.bearsStress() ? Mode.GC_STRESS : Mode.VERIFY_HEAP);
        }
        return modes.stream()
                .filter(mode -> program.bearsStress() || !mode.stressesCollector())
                .toList();
    }

    private static List<String> list(String property, String otherwise) {
        return Arrays.stream(System.getProperty(property, otherwise).split(","))
                .filter(item -> !item.isBlank())
                .toList();
    }
}
