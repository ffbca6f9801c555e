package org.bactrian.loader.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.ValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A loaded program: the sections of an executable. Any number of machines may share it, and none may change the arrays
 * that it returns. Names from the file have one character for each byte.
 */
public final class Image {
    /** A section of our own, which lists the primitives that the native code defined strongly once that code is gone. */
    private static final String STRONG_SYMBOLS = "STRG";

    private final String name;
    private final Release release;
    private final Map<String, Section> sections;
    private final int[] code;
    private final List<String> primitives;
    private final boolean knowsRealPath;

    /** The file, if C code may have been linked into it. */
    private final @Nullable FileContents nativeFile;

    private final Map<String, Boolean> strongSymbols = new ConcurrentHashMap<>();
    private @Nullable DebugInfo debugInfo;
    private volatile @Nullable Boolean flattensFloatArrays;

    /** The sections are in the order of the file, and include CODE, PRIM and DATA. */
    public Image(String name, Release release, Map<String, Section> sections) {
        this(name, release, sections, false, null);
    }

    Image(
            String name,
            Release release,
            Map<String, Section> sections,
            boolean knowsRealPath,
            @Nullable FileContents nativeFile) {
        this.knowsRealPath = knowsRealPath;
        this.nativeFile = nativeFile;
        this.name = name;
        this.release = release;
        this.sections = sections;
        code = toWords(required("CODE"));
        primitives = names("PRIM");
    }

    /**
     * Reads an executable. Its debug information stays in the file until it is needed.
     *
     * @param name what messages call the file
     * @param assumed the rules to go by whatever the magic number says, or null
     * @throws LoadException if it cannot run
     */
    public static Image load(Path file, String name, @Nullable Release assumed) {
        return new ExecutableReader(FileContents.of(file, name), assumed).read();
    }

    /** Like {@link #load}, for an executable in memory. The caller gives up the array. */
    public static Image parse(byte[] contents, String name, @Nullable Release assumed) {
        return new ExecutableReader(FileContents.of(contents, name), assumed).read();
    }

    /** Code as a file holds it, in little-endian words. */
    public static int[] toWords(byte[] code) {
        int[] words = new int[code.length / Integer.BYTES];
        ByteBuffer.wrap(code).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(words);
        return words;
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    public Release release() {
        return release;
    }

    /**
     * Whether {@code Sys.executable_name} is the file's absolute path without links, however it was started. That is so
     * where the file is the process's own, and its runtime asks the system for the name.
     */
    public boolean knowsRealPath() {
        return knowsRealPath;
    }

    /** Whether C code that was linked into the file defines this symbol, and not weakly. The file is read to find out. */
    public boolean definesStrongly(String symbol) {
        return strongSymbols.computeIfAbsent(
                symbol, _ -> !strongAmong(List.of(symbol)).isEmpty());
    }

    private List<String> strongAmong(List<String> symbols) {
        List<String> strong = new ArrayList<>();
        if (hasSection(STRONG_SYMBOLS)) {
            strong.addAll(symbols);
            strong.retainAll(new HashSet<>(names(STRONG_SYMBOLS)));
            return strong;
        }
        try {
            ElfFile elf = nativeFile == null ? null : ElfFile.of(nativeFile);
            for (String symbol : symbols) {
                ElfFile.Symbol definition = elf == null ? null : elf.symbol(symbol);
                if (definition != null && !definition.isWeak()) {
                    strong.add(symbol);
                }
            }
        } catch (LoadException _) {
            // The bytecode can run whatever has become of the native code before it.
        }
        return strong;
    }

    /** Whether a {@code float array} holds its numbers unboxed, as it does unless the compiler was configured otherwise. */
    public boolean flattensFloatArrays() {
        Boolean known = flattensFloatArrays;
        if (known == null) {
            known = FloatArrays.areFlat(code, primitives);
            flattensFloatArrays = known;
        }
        return known;
    }

    public int[] code() {
        return code;
    }

    /** The names that the code's primitive numbers stand for. Most programs list many more than they call. */
    public List<String> primitives() {
        return primitives;
    }

    /** The marshalled table of globals. */
    public byte[] data() {
        return required("DATA");
    }

    /**
     * The table of globals, outside any heap.
     *
     * @throws LoadException if it is damaged
     */
    public Datum globals() {
        try {
            Datum table = ValueStore.parse(data(), release);
            if (table.tag() == 0) {
                return table;
            }
        } catch (MarshalException e) {
            throw damagedGlobals();
        }
        throw damagedGlobals();
    }

    /** The complaint for whoever cannot read {@link #data}. */
    public LoadException damagedGlobals() {
        return new LoadException(name + " is damaged: its table of globals is unreadable. Build or copy it again.");
    }

    /** The C libraries that it asks for, such as {@code dllunix}, without the suffix that their files may have. */
    public List<String> libraries() {
        List<String> names = names("DLLS");
        if (!release.suffixesLibraries()) {
            return names;
        }
        List<String> unmarked = new ArrayList<>();
        for (String marked : names) {
            unmarked.add(marked.substring(Math.min(1, marked.length())));
        }
        return List.copyOf(unmarked);
    }

    /** The directories that it wants searched for those libraries. */
    public List<String> libraryPath() {
        return names("DLPT");
    }

    /** The directory of the standard library, as the linker was told it, if the program records that. */
    public @Nullable String standardLibrary() {
        byte[] directory = section("OSLD");
        return directory == null ? null : new String(directory, StandardCharsets.ISO_8859_1);
    }

    public List<String> sectionNames() {
        return List.copyOf(sections.keySet());
    }

    /** Whether it has the section, without reading it. */
    public boolean hasSection(String sectionName) {
        return sections.containsKey(sectionName);
    }

    /**
     * A section's bytes, if it has that section.
     *
     * @throws LoadException if they were left in a file that can no longer be read
     */
    public byte @Nullable [] section(String sectionName) {
        Section section = sections.get(sectionName);
        return section == null ? null : section.bytes();
    }

    /** The same program with another section of this name, or for null with none. */
    public Image withSection(String sectionName, @Nullable Section section) {
        Map<String, Section> changed = new LinkedHashMap<>(sections);
        if (section == null) {
            changed.remove(sectionName);
        } else {
            changed.put(sectionName, section);
        }
        return new Image(name, release, changed, knowsRealPath, nativeFile);
    }

    /** The source locations, read on first use. There are none if they are missing, damaged or no longer readable. */
    public synchronized DebugInfo debugInfo() {
        if (debugInfo == null) {
            try {
                byte[] section = section("DBUG");
                debugInfo = section == null ? DebugInfo.NONE : DebugInfo.parse(section, release);
            } catch (LoadException e) {
                // A backtrace without locations is better than losing the exception that it explains.
                debugInfo = DebugInfo.NONE;
            }
        }
        return debugInfo;
    }

    /**
     * The program as an executable with no header, which {@link #parse} and {@code ocamlrun} accept. It has no native code,
     * but {@link #definesStrongly} gives the same answers for its primitives.
     */
    public byte[] toExecutable() {
        Map<String, Section> written = new LinkedHashMap<>(sections);
        List<String> strong = strongAmong(primitives);
        if (!strong.isEmpty()) {
            written.put(STRONG_SYMBOLS, Section.ofNames(strong));
        }
        List<byte[]> parts = new ArrayList<>();
        ByteBuffer trailer =
                ByteBuffer.allocate(written.size() * ExecutableReader.ENTRY_LENGTH + ExecutableReader.TRAILER_LENGTH);
        long length = trailer.capacity();
        for (Map.Entry<String, Section> section : written.entrySet()) {
            byte[] bytes = section.getValue().bytes();
            parts.add(bytes);
            length += bytes.length;
            trailer.put(section.getKey().getBytes(StandardCharsets.ISO_8859_1)).putInt(bytes.length);
        }
        trailer.putInt(written.size()).put(release.executableMagic().getBytes(StandardCharsets.ISO_8859_1));
        parts.add(trailer.array());
        FileContents.checkLength(name, length);
        ByteBuffer executable = ByteBuffer.allocate((int) length);
        for (byte[] part : parts) {
            executable.put(part);
        }
        return executable.array();
    }

    private byte[] required(String sectionName) {
        byte[] bytes = section(sectionName);
        if (bytes == null) {
            throw new IllegalStateException("no " + sectionName + " section");
        }
        return bytes;
    }

    /** The strings of a section that ends each with a zero byte. */
    private List<String> names(String sectionName) {
        byte[] bytes = section(sectionName);
        if (bytes == null) {
            return List.of();
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        List<String> names = new ArrayList<>();
        for (int start = 0, end; (end = text.indexOf(0, start)) >= 0; start = end + 1) {
            names.add(text.substring(start, end));
        }
        return List.copyOf(names);
    }
}
