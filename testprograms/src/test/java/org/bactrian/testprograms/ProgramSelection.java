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
    private ProgramSelection() {}

    static boolean everything() {
        return Boolean.getBoolean("bactrian.all");
    }

    static List<Reference> references() throws IOException {
        List<Reference> references = new ArrayList<>();
        for (String name : list("bactrian.releases", everything() ? "system,4.14,5.3" : "system,5.3")) {
            references.add(Reference.named(name));
        }
        return references;
    }

    static List<SourceProgram> programs(Reference reference) throws IOException {
        List<String> parts = list("bactrian.only", "/");
        return SourceProgram.all().stream()
                .filter(program -> parts.stream().anyMatch(program.name()::contains))
                .filter(program -> program.appliesTo(reference))
                .toList();
    }

    /** Unless told otherwise, the default mode and one harsher mode, which differs between OCaml 4 and 5. */
    static List<Mode> modes(SourceProgram program, Reference reference) {
        List<Mode> modes = list("bactrian.modes", "").stream().map(Mode::named).toList();
        if (modes.isEmpty() && everything()) {
            modes = List.of(Mode.values());
        } else if (modes.isEmpty() && reference.isAtLeast("5.0")) {
            modes = List.of(Mode.DEFAULT, program.bearsStress() ? Mode.COMPILE_ALL_GC_STRESS : Mode.COMPILE_ALL);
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
