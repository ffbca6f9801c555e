package org.bactrian.loader.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.bactrian.loader.file.Image;

/** The primitives that a program calls and nobody supplies. */
public final class MissingPrimitives {
    /** The C libraries of OCaml's own distribution, whose primitives Bactrian has. */
    private static final Set<String> BUILT_IN_LIBRARIES =
            Set.of("dllunix", "dllunixbyt", "dllcamlstr", "dllcamlstrbyt", "dllthreads", "dllbigarray");

    private MissingPrimitives() {}

    /**
     * Lists them. The code is searched only if the program names a primitive that is not available.
     *
     * @throws LoadException if that search finds the code damaged
     */
    public static List<String> find(Image image, Predicate<String> isAvailable) {
        List<String> missing = new ArrayList<>();
        for (String name : image.primitives()) {
            if (!isAvailable.test(name)) {
                missing.add(name);
            }
        }
        if (!missing.isEmpty()) {
            missing.retainAll(ProgramCode.calledPrimitives(image));
        }
        return missing;
    }

    /** Says what is missing, from where, and what to do. */
    public static String message(Image image, List<String> missing) {
        List<String> libraries = new ArrayList<>(image.libraries());
        libraries.removeAll(BUILT_IN_LIBRARIES);
        String origin = switch (libraries.size()) {
            case 0 -> "from C code";
            case 1 -> "from the C library " + libraries.getFirst();
            default -> "from the C libraries " + String.join(", ", libraries);
        };
        boolean isOne = missing.size() == 1;
        return image.name() + " needs " + missing.size() + (isOne ? " primitive " : " primitives ") + origin
                + ", which Bactrian does not have: " + String.join(", ", missing) + ".\nSupply "
                + (isOne ? "it" : "them") + " in Java with --primitives JAR (see docs/primitives.md), or start"
                + " all the same with --allow-missing-primitives.";
    }
}
