package org.bactrian.loader.file;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Magic;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.ValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code ocamlc -output-complete-exe} writes: a native executable with OCaml's runtime in it, whose C
 * variables hold the bytecode. It has no debug information.
 */
final class CompleteExecutable {
    private static final String PRIMITIVES = "caml_names_of_builtin_cprim";

    private final FileContents file;
    private final ElfFile elf;

    private CompleteExecutable(FileContents file, ElfFile elf) {
        this.file = file;
        this.elf = elf;
    }

    /** Null unless the file has OCaml's bytecode runtime in it. */
    static @Nullable Image read(FileContents file, @Nullable Release assumed) {
        ElfFile elf = ElfFile.of(file);
        ElfFile.Symbol primitives = elf == null ? null : elf.symbol(PRIMITIVES);
        return elf == null || primitives == null ? null : new CompleteExecutable(file, elf).read(primitives, assumed);
    }

    /** Adds the directory that the runtime in the file takes for the standard library's, where it records one. */
    static void addStandardLibrary(ElfFile elf, Map<String, Section> sections) {
        ElfFile.Symbol pointer = elf.symbol("caml_runtime_standard_library_default");
        List<String> directory = pointer == null ? List.of() : elf.strings(pointer);
        if (!directory.isEmpty()) {
            sections.put("OSLD", Section.of(directory.getFirst().getBytes(StandardCharsets.ISO_8859_1)));
        }
    }

    private Image read(ElfFile.Symbol primitives, @Nullable Release assumed) {
        EmbeddedArrays arrays = arrays();
        Release release = release(assumed);
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("CODE", Section.of(arrays.code()));
        sections.put("PRIM", Section.ofNames(elf.strings(primitives)));
        sections.put("DATA", Section.of(arrays.data()));
        addStandardLibrary(elf, sections);
        addLinkingSections(arrays.sections(), release, sections);
        return new Image(file.name(), release, sections, true, file);
    }

    private EmbeddedArrays arrays() {
        ElfFile.Symbol code = elf.symbol("caml_code");
        ElfFile.Symbol data = elf.symbol("caml_data");
        ElfFile.Symbol sections = elf.symbol("caml_sections");
        if (code != null && data != null && sections != null) {
            return new EmbeddedArrays(elf.contents(code), elf.contents(data), elf.contents(sections));
        }
        EmbeddedArrays found = EmbeddedArrays.search(elf.section(".data"));
        if (found == null) {
            throw new LoadException(file.name() + " is native code with OCaml's bytecode runtime in it, but no bytecode"
                    + " can be found there.\nIf it was linked with ocamlc -custom or -output-complete-exe, it has been"
                    + " stripped past recognition. Link it again, and do not strip it.");
        }
        return found;
    }

    /** The runtime has the magic number of the executables that it accepts among its constants. */
    private Release release(@Nullable Release assumed) {
        if (assumed != null) {
            return assumed;
        }
        byte[] constants = elf.section(".rodata");
        for (int start = 0; start < constants.length; start++) {
            Magic magic = constants[start] == 'C' ? Magic.at(constants, start) : null;
            if (magic != null && magic.kind() == Magic.EXECUTABLE) {
                return magic.release(file.name(), null);
            }
        }
        throw new LoadException(
                file.name() + " does not say which release of OCaml has linked it. Name that with --release.");
    }

    /** The table is of pairs of a section's name and its value, in a list or, in later releases, an array. */
    private void addLinkingSections(byte[] marshalled, Release release, Map<String, Section> sections) {
        try {
            ValueStore store = new ValueStore(release, Compression.UNAVAILABLE);
            for (Datum pair : pairs(store.read(marshalled, 0))) {
                String name = pair.field(0).string();
                if ((name.equals("SYMB") || name.equals("CRCS")) && !sections.containsKey(name)) {
                    sections.put(name, Section.of(store.write(pair.field(1).value())));
                }
            }
        } catch (MarshalException e) {
            throw Diagnosis.damaged(file, "its table of symbols is unreadable");
        }
    }

    private static List<Datum> pairs(Datum table) {
        boolean isArray = table.size() != 2
                || (!table.field(1).isInt() && table.field(1).field(0).isString());
        if (!isArray) {
            return table.list();
        }
        List<Datum> pairs = new ArrayList<>();
        for (int i = 0; i < table.size(); i++) {
            pairs.add(table.field(i));
        }
        return pairs;
    }
}
