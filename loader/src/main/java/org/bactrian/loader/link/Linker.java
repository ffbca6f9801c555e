package org.bactrian.loader.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.file.FileContents;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Section;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.ValueStore;
import org.jspecify.annotations.Nullable;

/** Links {@code .cmo} and {@code .cma} files in memory, to the sections that {@code ocamlc -g} would write. */
public final class Linker {
    /** OCaml 5 keeps these libraries in directories of their own, and looks there without being told. */
    private static final List<String> SEARCHED_SUBDIRECTORIES = List.of("unix", "str", "dynlink");

    private Linker() {}

    /**
     * The release of the files, as the first of them tells it. It does not depend on the runtime's primitives.
     *
     * @throws LoadException if that file cannot be linked
     */
    public static Release releaseOf(LinkRequest request) {
        return open(find(request.files().getFirst(), request), request).release();
    }

    /**
     * Links the files between {@code stdlib.cma} and {@code std_exit.cmo}.
     *
     * @param compression used only if the debug information is asked for
     * @throws LoadException if they do not make a program
     */
    public static Image link(LinkRequest request, Compression compression) {
        List<ObjectFile> files = new ArrayList<>();
        for (Path file : request.files()) {
            files.add(open(find(file, request), request));
        }
        ObjectFile last = files.getLast();
        for (ObjectFile file : files) {
            checkRelease(file, last, "Compile them all with one release.");
        }
        Path standardLibrary = request.standardLibrary();
        if (standardLibrary != null) {
            files.addFirst(openStandard(standardLibrary, "stdlib.cma", last, request));
            files.addLast(openStandard(standardLibrary, "std_exit.cmo", last, request));
        }
        return link(last.name(), files, request.linkAll(), request.runtimePrimitives(), standardLibrary, compression);
    }

    /**
     * Links all the units of one file that is in memory and needs no other.
     *
     * @throws LoadException if they do not make a program
     */
    public static Image link(byte[] contents, String name, Compression compression) {
        ObjectFile file = new ObjectFile(FileContents.of(contents, name), null);
        return link(name, List.of(file), true, List.of(), null, compression);
    }

    private static ObjectFile openStandard(Path directory, String name, ObjectFile user, LinkRequest request) {
        String advice = "Give the directory of OCaml " + user.release().version() + "'s library with --stdlib.";
        if (!Files.exists(directory.resolve(name))) {
            throw new LoadException("there is no " + name + " in " + directory + ". " + advice);
        }
        ObjectFile file = open(directory.resolve(name), request);
        checkRelease(file, user, advice);
        return file;
    }

    private static void checkRelease(ObjectFile file, ObjectFile other, String advice) {
        if (file.release() != other.release()) {
            throw new LoadException(
                    file.name() + " is from OCaml " + file.release().version() + ", but " + other.name()
                            + " is from OCaml " + other.release().version() + ". " + advice);
        }
    }

    private static ObjectFile open(Path file, LinkRequest request) {
        return new ObjectFile(contentsOf(file), request.assumed());
    }

    private static FileContents contentsOf(Path file) {
        return FileContents.of(file, file.toString());
    }

    /** The file itself if it exists or has a directory; else the first of that name on the search path, if any. */
    private static Path find(Path file, LinkRequest request) {
        if (file.getParent() != null || Files.exists(file)) {
            return file;
        }
        for (Path directory : searchPath(request.includeDirectories(), request.standardLibrary())) {
            if (Files.exists(directory.resolve(file))) {
                return directory.resolve(file);
            }
        }
        return file;
    }

    private static List<Path> searchPath(List<Path> included, @Nullable Path standardLibrary) {
        if (standardLibrary == null) {
            return included;
        }
        List<Path> directories = new ArrayList<>();
        for (Path directory : included) {
            String name = directory.toString();
            directories.add(name.startsWith("+") ? standardLibrary.resolve(name.substring(1)) : directory);
        }
        directories.add(standardLibrary);
        for (String name : SEARCHED_SUBDIRECTORIES) {
            directories.add(standardLibrary.resolve(name));
        }
        return directories;
    }

    private static Image link(
            String name,
            List<ObjectFile> files,
            boolean linkAll,
            List<String> primitives,
            @Nullable Path standardLibrary,
            Compression compression) {
        Release release = files.getFirst().release();
        ValueStore store = new ValueStore(release, Compression.UNAVAILABLE);
        List<String> libraries = new ArrayList<>();
        for (ObjectFile file : files) {
            file.readUnits(store);
            libraries.addAll(file.libraries());
        }
        List<Unit> units = UnitSelection.select(files, linkAll);
        Relocator relocator = new Relocator(store, release);
        for (String primitive : primitives) {
            relocator.addPrimitive(primitive);
        }
        Interfaces interfaces = new Interfaces();
        LinkedDebugSection debug = new LinkedDebugSection(compression);
        ByteBuffer code = ByteBuffer.allocate(codeLength(name, units)).order(ByteOrder.LITTLE_ENDIAN);
        for (Unit unit : units) {
            interfaces.add(unit);
            debug.add(unit, code.position());
            code.put(relocator.relocate(unit));
            for (String declared : linkAll ? unit.declaredPrimitives() : List.<String>of()) {
                if (!declared.startsWith("%")) {
                    relocator.addPrimitive(declared);
                }
            }
        }
        code.putInt(Opcode.STOP.number());

        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("CODE", Section.of(code.array()));
        sections.put("DLPT", Section.ofNames(List.of()));
        sections.put("DLLS", Section.ofNames(libraries));
        sections.put("PRIM", Section.ofNames(relocator.primitives()));
        sections.put("DATA", Section.of(store.write(relocator.globalTable())));
        if (standardLibrary != null && release.recordsStandardLibrary()) {
            String directory = standardLibrary.toAbsolutePath().toString();
            sections.put("OSLD", Section.of(directory.getBytes(StandardCharsets.UTF_8)));
        }
        sections.put("SYMB", Section.of(store.write(relocator.symbols())));
        sections.put("CRCS", Section.of(store.write(interfaces.encode(store))));
        sections.put("DBUG", debug);
        return new Image(name, release, sections);
    }

    private static int codeLength(String name, List<Unit> units) {
        long length = Integer.BYTES;
        for (Unit unit : units) {
            length += unit.codeLength();
        }
        FileContents.checkLength(name, length);
        return (int) length;
    }
}
