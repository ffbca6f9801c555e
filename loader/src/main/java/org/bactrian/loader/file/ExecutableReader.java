package org.bactrian.loader.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.format.Magic;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.jspecify.annotations.Nullable;

/**
 * Reads an executable from its end, so that it does not matter what header comes first.
 *
 * <p>The file ends with its sections, a table of their names and lengths, their number, and the magic number. One
 * that does not may be a {@link CompleteExecutable}.
 */
final class ExecutableReader {
    static final int TRAILER_LENGTH = Integer.BYTES + Magic.LENGTH;
    static final int ENTRY_LENGTH = 8;

    private static final int NAME_LENGTH = 4;
    private static final int MAX_SECTIONS = 256;

    private final FileContents file;
    private final @Nullable Release assumed;

    ExecutableReader(FileContents file, @Nullable Release assumed) {
        this.file = file;
        this.assumed = assumed;
    }

    Image read() {
        Image image = readAnyKind();
        int[] code = image.code();
        boolean endsWell = code.length > 0 && code[code.length - 1] == Opcode.STOP.number();
        require(endsWell && Opcode.exists(code[0]), "its ", "CODE", " section is out of place");
        return image;
    }

    private Image readAnyKind() {
        byte[] tail = file.tail(TRAILER_LENGTH + MAX_SECTIONS * ENTRY_LENGTH);
        Magic magic = Magic.at(tail, tail.length - Magic.LENGTH);
        if (magic == null || magic.kind() != Magic.EXECUTABLE || tail.length < TRAILER_LENGTH) {
            Image complete = CompleteExecutable.read(file, assumed);
            if (complete == null) {
                throw Diagnosis.notExecutable(file);
            }
            return complete;
        }
        Release release = magic.release(file.name(), assumed);
        Map<String, Section> sections = readSections(tail);
        for (String name : List.of("CODE", "PRIM", "DATA")) {
            require(sections.containsKey(name), "it has no ", name, " section");
        }
        // Sections are found by their lengths alone. If bytes were lost or added, these ends are out of place.
        for (String name : List.of("DATA", "SYMB", "CRCS")) {
            Section section = sections.get(name);
            require(section == null || isOneValue(section.bytes(), release), "its ", name, " section is out of place");
        }
        // A file that was linked with -custom begins with its runtime, and needs no section to name another.
        ElfFile runtime = release.recordsStandardLibrary() && !sections.containsKey("RNTM") ? ElfFile.of(file) : null;
        if (runtime != null) {
            CompleteExecutable.addStandardLibrary(runtime, sections);
        }
        return new Image(file.name(), release, sections, runtime != null, sections.containsKey("DLLS") ? null : file);
    }

    private Map<String, Section> readSections(byte[] tail) {
        ByteBuffer table = ByteBuffer.wrap(tail);
        int tableEnd = tail.length - TRAILER_LENGTH;
        int count = table.getInt(tableEnd);
        if (count < 0 || count > tableEnd / ENTRY_LENGTH) {
            throw Diagnosis.damaged(file, "its table of sections is unreadable");
        }
        int tableStart = tableEnd - count * ENTRY_LENGTH;
        long start = file.size() - (tail.length - tableStart);
        for (int entry = tableStart; entry < tableEnd; entry += ENTRY_LENGTH) {
            start -= Integer.toUnsignedLong(table.getInt(entry + NAME_LENGTH));
        }
        if (start < 0) {
            throw Diagnosis.damaged(file, "it is shorter than its table of sections says");
        }
        Map<String, Section> sections = new LinkedHashMap<>();
        for (int entry = tableStart; entry < tableEnd; entry += ENTRY_LENGTH) {
            String name = new String(tail, entry, NAME_LENGTH, StandardCharsets.ISO_8859_1);
            long length = Integer.toUnsignedLong(table.getInt(entry + NAME_LENGTH));
            require(!name.equals("CODE") || length % Integer.BYTES == 0, "its ", name, " section is not whole words");
            // Debug information is most of a file that has it, and most runs never need it.
            sections.put(name, name.equals("DBUG") ? file.lazily(start, length) : Section.of(file.read(start, length)));
            start += length;
        }
        return sections;
    }

    private static boolean isOneValue(byte[] section, Release release) {
        try {
            MarshalHeader header = MarshalHeader.parse(section, 0, section.length, release);
            return header.dataLength() == section.length - header.length();
        } catch (MarshalException e) {
            return false;
        }
    }

    /** The message comes in parts, so that a sound file does not pay for joining them. */
    private void require(boolean condition, String before, String section, String after) {
        if (!condition) {
            throw Diagnosis.damaged(file, before + section + after);
        }
    }
}
