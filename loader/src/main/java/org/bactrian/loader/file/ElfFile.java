package org.bactrian.loader.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.loader.format.LoadException;
import org.jspecify.annotations.Nullable;

/**
 * The data of a native executable for Linux or the BSDs, found by the names of its sections and symbols. Only files of
 * 64 bits in little-endian order are read. Whatever lies outside the file is a {@link LoadException}.
 */
final class ElfFile {
    private static final byte[] IDENTITY = {0x7F, 'E', 'L', 'F', 2, 1};
    private static final int HEADER_LENGTH = 64;
    private static final int SECTION_LENGTH = 64;
    private static final int SYMBOL_LENGTH = 24;
    private static final int RELOCATION_LENGTH = 24;

    // The types of sections.
    private static final int PROGRAM_DATA = 1;
    private static final int SYMBOLS = 2;
    private static final int RELOCATIONS = 4;
    private static final int DYNAMIC_SYMBOLS = 11;

    /** The flag of a section that is in the process's memory. */
    private static final int LOADED = 2;

    /** The binding of a symbol that another definition would have overridden. */
    private static final int WEAK = 2;

    /** Real files have a few dozen, and each look-up reads through all of them. */
    private static final int MAX_SECTIONS = 256;

    private static final int MAX_STRING_LENGTH = 4096;

    private final FileContents file;
    private final List<Part> sections = new ArrayList<>();
    private final int sectionNames;

    /** A section, whose bytes are read once. */
    private final class Part {
        final int name;
        final int type;
        final boolean isLoaded;
        final long address;
        final long size;
        final int link;
        private final long start;
        private byte @Nullable [] bytes;

        Part(ByteBuffer table, int at) {
            name = table.getInt(at);
            type = table.getInt(at + 4);
            isLoaded = (table.getLong(at + 8) & LOADED) != 0;
            address = table.getLong(at + 16);
            start = table.getLong(at + 24);
            size = table.getLong(at + 32);
            link = table.getInt(at + 40);
        }

        byte[] bytes() {
            if (bytes == null) {
                bytes = read(start, size);
            }
            return bytes;
        }
    }

    /** A variable or function of the C program. */
    record Symbol(long address, long size, boolean isWeak) {}

    private ElfFile(FileContents file) {
        this.file = file;
        ByteBuffer header = littleEndian(read(0, HEADER_LENGTH));
        int count = header.getChar(60);
        require(count <= MAX_SECTIONS && (count == 0 || header.getChar(58) == SECTION_LENGTH));
        ByteBuffer table = littleEndian(read(header.getLong(40), (long) count * SECTION_LENGTH));
        for (int i = 0; i < count; i++) {
            sections.add(new Part(table, i * SECTION_LENGTH));
        }
        sectionNames = header.getChar(62);
    }

    /** Null if the file is of another kind. */
    static @Nullable ElfFile of(FileContents file) {
        return file.size() >= HEADER_LENGTH && Arrays.equals(file.head(IDENTITY.length), IDENTITY)
                ? new ElfFile(file)
                : null;
    }

    /** The bytes of a section such as {@code .data}; none, if there is no such section. */
    byte[] section(String name) {
        for (Part section : sections) {
            if (section.type == PROGRAM_DATA && hasName(part(sectionNames).bytes(), section.name, name)) {
                return section.bytes();
            }
        }
        return new byte[0];
    }

    /** A variable or function that the file defines. Stripping a file leaves only those that it exports. */
    @Nullable
    Symbol symbol(String name) {
        for (Part section : sections) {
            if (section.type == SYMBOLS || section.type == DYNAMIC_SYMBOLS) {
                ByteBuffer table = littleEndian(section.bytes());
                byte[] names = part(section.link).bytes();
                for (int at = 0; at <= table.limit() - SYMBOL_LENGTH; at += SYMBOL_LENGTH) {
                    boolean isDefined = table.getChar(at + 6) != 0;
                    if (isDefined && hasName(names, table.getInt(at), name)) {
                        boolean isWeak = table.get(at + 4) >> 4 == WEAK;
                        return new Symbol(table.getLong(at + 8), table.getLong(at + 16), isWeak);
                    }
                }
            }
        }
        return null;
    }

    byte[] contents(Symbol symbol) {
        Part section = sectionAt(symbol.address);
        byte[] bytes = section.bytes();
        long offset = symbol.address - section.address;
        require(symbol.size >= 0 && symbol.size <= bytes.length - offset);
        return Arrays.copyOfRange(bytes, (int) offset, (int) (offset + symbol.size));
    }

    /** The C strings that a variable points to, up to its end or a null pointer, with one character for each byte. */
    List<String> strings(Symbol pointers) {
        ByteBuffer addresses = littleEndian(contents(pointers));
        relocate(addresses, pointers.address);
        List<String> strings = new ArrayList<>();
        long budget = file.size();
        while (addresses.remaining() >= Long.BYTES && addresses.getLong(addresses.position()) != 0) {
            strings.add(stringAt(addresses.getLong()));
            budget -= strings.getLast().length();
            require(budget >= 0);
        }
        return strings;
    }

    /** Some linkers leave a pointer zero in the file, and have the address only in its relocation. */
    private void relocate(ByteBuffer pointers, long address) {
        for (Part section : sections) {
            if (section.type == RELOCATIONS && section.isLoaded) {
                ByteBuffer table = littleEndian(section.bytes());
                for (int at = 0; at <= table.limit() - RELOCATION_LENGTH; at += RELOCATION_LENGTH) {
                    long offset = table.getLong(at) - address;
                    boolean namesNoSymbol = table.getInt(at + 12) == 0;
                    if (namesNoSymbol && offset >= 0 && offset <= pointers.limit() - Long.BYTES) {
                        pointers.putLong((int) offset, table.getLong(at + 16));
                    }
                }
            }
        }
    }

    private String stringAt(long address) {
        Part section = sectionAt(address);
        byte[] bytes = section.bytes();
        int start = (int) (address - section.address);
        int end = start;
        while (bytes[end] != 0) {
            end++;
            require(end < bytes.length && end - start <= MAX_STRING_LENGTH);
        }
        return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }

    private Part sectionAt(long address) {
        for (Part section : sections) {
            long offset = address - section.address;
            if (section.type == PROGRAM_DATA && section.isLoaded && offset >= 0 && offset < section.size) {
                return section;
            }
        }
        throw damaged();
    }

    private Part part(int number) {
        require(number >= 0 && number < sections.size());
        return sections.get(number);
    }

    private static boolean hasName(byte[] names, int start, String name) {
        if (start < 0 || start >= names.length - name.length() || names[start + name.length()] != 0) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (names[start + i] != name.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private byte[] read(long start, long length) {
        require(start >= 0 && length >= 0 && length <= file.size() - start);
        return file.read(start, length);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void require(boolean condition) {
        if (!condition) {
            throw damaged();
        }
    }

    private LoadException damaged() {
        return Diagnosis.damaged(file, "it begins like native code, but is cut off or its tables are unreadable");
    }
}
