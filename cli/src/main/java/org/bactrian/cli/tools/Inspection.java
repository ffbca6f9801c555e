package org.bactrian.cli.tools;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.verify.ProgramCode;
import org.bactrian.vm.BuiltIns;

/**
 * What a program consists of.
 *
 * @param primitives those that its code calls
 * @param missingPrimitives those among them that nobody supplies
 */
public record Inspection(
        String file,
        String release,
        String magic,
        List<Section> sections,
        List<String> units,
        List<String> libraries,
        List<String> libraryPath,
        List<String> primitives,
        List<String> missingPrimitives)
        implements Report {

    /** A section and its size. */
    public record Section(String name, int bytes) {}

    public static Inspection of(Image image, Set<String> suppliedPrimitives) {
        return new Inspection(
                image.name(),
                image.release().version(),
                image.release().executableMagic(),
                image.sectionNames().stream()
                        .map(name -> new Section(Text.shown(name), Objects.requireNonNull(image.section(name)).length))
                        .toList(),
                Text.shown(Symbols.of(image).units()),
                Text.shown(image.libraries()),
                Text.shown(image.libraryPath()),
                Text.shown(ProgramCode.calledPrimitives(image)),
                Text.shown(BuiltIns.of(image).missing(suppliedPrimitives)));
    }

    @Override
    public void writeText(Writer output) throws IOException {
        output.write(file + ": bytecode for OCaml " + release + " (" + magic + ")\n");
        output.write("Sections (" + sections.size() + ")\n");
        for (Section section : sections) {
            output.write("  %s %10d bytes\n".formatted(section.name, section.bytes));
        }
        Text.writeList(output, "Units", units);
        Text.writeList(output, "C libraries", libraries);
        if (!libraryPath.isEmpty()) {
            Text.writeList(output, "Directories of C libraries", libraryPath);
        }
        Text.writeList(output, "Primitives called", primitives);
        Text.writeList(output, "Primitives missing", missingPrimitives);
    }
}
