package org.bactrian.loader.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.file.Diagnosis;
import org.bactrian.loader.file.FileContents;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Magic;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.ValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .cmo} or {@code .cma} file: a magic number, the position of the descriptor, each unit's code and debug
 * events, and the marshalled descriptor.
 */
final class ObjectFile {
    private static final int HEADER_LENGTH = Magic.LENGTH + Integer.BYTES;

    private final FileContents contents;
    private final Magic magic;
    private final Release release;
    private final List<Unit> units = new ArrayList<>();
    private final List<String> libraries = new ArrayList<>();

    /** Reads the magic number; {@link #readUnits} does the rest. */
    ObjectFile(FileContents contents, @Nullable Release assumed) {
        Magic found = Magic.at(contents.head(Magic.LENGTH), 0);
        if (found == null || !found.isObjectFile()) {
            throw Diagnosis.notObjectFile(contents);
        }
        this.contents = contents;
        magic = found;
        release = found.release(contents.name(), assumed);
    }

    String name() {
        return contents.name();
    }

    Release release() {
        return release;
    }

    boolean isArchive() {
        return magic.kind() == Magic.ARCHIVE;
    }

    List<Unit> units() {
        return units;
    }

    /** The C libraries that an archive asks for, as an executable lists them. */
    List<String> libraries() {
        return libraries;
    }

    /** Reads the descriptor, whose literals stay in the store. */
    void readUnits(ValueStore store) {
        try {
            Datum descriptor = store.read(valueAt(descriptorStart()), 0);
            for (Datum unit : isArchive() ? descriptor.field(0).list() : List.of(descriptor)) {
                units.add(Unit.of(this, unit, release));
            }
            if (isArchive()) {
                for (Datum library : descriptor.field(4).list()) {
                    libraries.add(release.suffixesLibraries() ? markedName(library) : libraryName(library.string()));
                }
            }
        } catch (MarshalException e) {
            throw damaged("its table of contents is unreadable");
        }
        long codeLength = 0;
        for (Unit unit : units) {
            checkRanges(unit);
            codeLength += unit.codeLength();
        }
        if (codeLength > contents.size()) {
            throw damaged("its units overlap");
        }
    }

    private long descriptorStart() {
        if (contents.size() < HEADER_LENGTH) {
            throw truncated();
        }
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(contents.head(HEADER_LENGTH)).getInt(Magic.LENGTH));
    }

    private void checkRanges(Unit unit) {
        if (unit.codeStart() < HEADER_LENGTH
                || unit.codeLength() < 0
                || unit.codeLength() % Integer.BYTES != 0
                || unit.codeLength() > contents.size() - unit.codeStart()) {
            throw damaged("the code of " + unit.name() + " is out of place");
        }
        for (Relocation relocation : unit.relocations()) {
            if (relocation.offset() < 0 || relocation.offset() > unit.codeLength() - Integer.BYTES) {
                throw damaged("a relocation is outside the code of " + unit.name());
            }
        }
    }

    /** A pair of whether the file has a suffix, which a dash marks, and its name. */
    private static String markedName(Datum library) {
        return (library.field(0).toInt() != 0 ? "-" : ":")
                .concat(libraryName(library.field(1).string()));
    }

    /** Turns {@code -lunix} or {@code dllunix.so} into {@code dllunix}. */
    private static String libraryName(String argument) {
        if (argument.endsWith(".so") || argument.endsWith(".dll")) {
            return argument.substring(0, argument.lastIndexOf('.'));
        }
        return argument.startsWith("-l") ? "dll".concat(argument.substring(2)) : argument;
    }

    byte[] code(Unit unit) {
        return contents.read(unit.codeStart(), unit.codeLength());
    }

    /** A unit's debug events and its source directories, each marshalled without compression. */
    List<byte[]> debugValues(Unit unit, Compression compression) {
        try {
            byte[] events = valueAt(unit.debugStart());
            byte[] directories = valueAt((long) unit.debugStart() + events.length);
            return List.of(decompressed(events, compression), decompressed(directories, compression));
        } catch (MarshalException e) {
            throw damaged("the debug information of " + unit.name() + " is unreadable");
        }
    }

    private byte[] decompressed(byte[] value, Compression compression) {
        if (!MarshalHeader.parse(value, 0, value.length, release).isCompressed()) {
            return value;
        }
        ValueStore store = new ValueStore(release, compression);
        return store.write(store.read(value, 0).value());
    }

    /** The bytes of the marshalled value at a position. */
    private byte[] valueAt(long start) {
        long available = contents.size() - start;
        if (available <= MarshalHeader.PREFIX_LENGTH) {
            throw truncated();
        }
        byte[] prefix = contents.read(start, Math.min(available, MarshalHeader.MAX_LENGTH));
        if (available < MarshalHeader.lengthOf(prefix, release)) {
            throw truncated();
        }
        MarshalHeader header = MarshalHeader.parse(prefix, 0, prefix.length, release);
        if (!header.fitsIn(available)) {
            throw truncated();
        }
        return contents.read(start, header.length() + header.dataLength());
    }

    private LoadException truncated() {
        return new LoadException(name() + " is truncated: its end is missing. Build or copy it again.");
    }

    LoadException damaged(String problem) {
        return Diagnosis.damaged(contents, problem);
    }
}
