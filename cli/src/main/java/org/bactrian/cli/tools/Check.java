package org.bactrian.cli.tools;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.verify.ProgramCode;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.link.Primitives;

/**
 * Whether a program will run here.
 *
 * @param problems every reason why it will not
 * @param warnings damage that only backtraces or Dynlink would meet
 */
public record Check(String file, boolean runs, List<String> problems, List<String> warnings) implements Report {
    /** Loads a program and verifies all of it. */
    public static Check of(String file, Supplier<Image> loader, Supplier<Set<String>> suppliedPrimitives) {
        List<String> problems = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        attempt(problems, () -> {
            Image image = loader.get();
            attempt(problems, () -> problems.addAll(ProgramCode.verify(image).problems()));
            attempt(problems, () -> checkPrimitives(image, suppliedPrimitives.get()));
            attempt(warnings, () -> Symbols.of(image));
            attempt(warnings, () -> checkDebugInfo(image));
        });
        return new Check(file, problems.isEmpty(), problems, warnings);
    }

    private static void checkPrimitives(Image image, Set<String> supplied) {
        Primitives primitives = BuiltIns.of(image);
        List<String> missing = primitives.missing(supplied);
        if (!missing.isEmpty()) {
            throw primitives.refusal(Text.shown(missing));
        }
    }

    private static void checkDebugInfo(Image image) {
        byte[] section = image.section("DBUG");
        if (section != null) {
            DebugInfo.parse(section, image.release());
        }
    }

    private static void attempt(List<String> findings, Runnable step) {
        try {
            step.run();
        } catch (LoadException e) {
            findings.add(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void writeText(Writer output) throws IOException {
        output.write(file + (runs ? " will run.\n" : " will not run.\n"));
        for (String problem : problems) {
            output.write("- " + problem.replace("\n", "\n  ") + "\n");
        }
        for (String warning : warnings) {
            output.write("- Warning: " + warning.replace("\n", "\n  ") + "\n");
        }
    }

    @Override
    public int exitCode() {
        return runs ? 0 : 1;
    }
}
