package org.bactrian.loader.link;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.file.Global;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Datum;
import org.jspecify.annotations.Nullable;

/**
 * One compiled module: a {@code .cmo} file, or a member of a {@code .cma}.
 *
 * @param codeStart where its code begins in the file
 * @param imports the interfaces that it was compiled against
 * @param needs the units that must run before it, whether or not its code names them
 * @param defines its own global and, in a pack, those of the units inside
 * @param declaredPrimitives its {@code external} declarations, called or not
 * @param isAlwaysLinked whether it was built with {@code -linkall}
 * @param debugStart where its debug events begin in the file, or zero
 */
record Unit(
        ObjectFile file,
        String name,
        int codeStart,
        int codeLength,
        List<Relocation> relocations,
        List<Import> imports,
        List<String> needs,
        List<String> defines,
        List<String> declaredPrimitives,
        boolean isAlwaysLinked,
        int debugStart) {

    /** An interface, with its checksum unless the unit only names it in an alias. */
    record Import(String name, @Nullable String checksum) {}

    /** Decodes the compiler's {@code compilation_unit}. */
    static Unit of(ObjectFile file, Datum descriptor, Release release) {
        List<Relocation> relocations = new ArrayList<>();
        List<String> needs = new ArrayList<>();
        List<String> defines = new ArrayList<>();
        for (Datum pair : descriptor.field(3).list()) {
            Relocation relocation = Relocation.of(pair, release);
            relocations.add(relocation);
            if (relocation instanceof Relocation.Use use && !use.global().isPredefined()) {
                needs.add(use.global().name());
            } else if (relocation instanceof Relocation.Definition definition) {
                defines.add(definition.global().name());
            }
        }
        for (Datum required : descriptor.field(5).list()) {
            Global global = release.namesGlobalsByString()
                    ? new Global(required.string(), false)
                    : Symbols.ofIdentifier(required);
            if (!global.isPredefined()) {
                needs.add(global.name());
            }
        }
        List<Import> imports = new ArrayList<>();
        for (Datum pair : descriptor.field(4).list()) {
            Datum checksum = pair.field(1);
            imports.add(new Import(
                    pair.field(0).string(),
                    checksum.isInt() ? null : checksum.field(0).string()));
        }
        return new Unit(
                file,
                descriptor.field(0).string(),
                descriptor.field(1).toInt(),
                descriptor.field(2).toInt(),
                relocations,
                imports,
                needs,
                defines,
                descriptor.field(6).strings(),
                descriptor.field(7).toInt() != 0,
                descriptor.field(8).toInt());
    }

    /** What messages call it: {@code a.cmo}, or {@code lib.cma(A)}. */
    String origin() {
        return file.isArchive() ? file.name() + "(" + name + ")" : file.name();
    }
}
