package org.bactrian.loader.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.file.FileContents;
import org.bactrian.loader.file.Section;
import org.bactrian.loader.marshal.Compression;

/** The DBUG section of a linked program, gathered from its object files when it is asked for. */
final class LinkedDebugSection implements Section {
    private final Compression compression;
    private final List<Placed> units = new ArrayList<>();

    private record Placed(Unit unit, int codeOffset) {}

    LinkedDebugSection(Compression compression) {
        this.compression = compression;
    }

    void add(Unit unit, int codeOffset) {
        if (unit.debugStart() > 0) {
            units.add(new Placed(unit, codeOffset));
        }
    }

    @Override
    public byte[] bytes() {
        ByteArrayOutputStream section = new ByteArrayOutputStream();
        section.writeBytes(bigEndian(units.size()));
        for (Placed placed : units.reversed()) {
            ObjectFile file = placed.unit.file();
            section.writeBytes(bigEndian(placed.codeOffset));
            for (byte[] value : file.debugValues(placed.unit, compression)) {
                FileContents.checkLength(file.name(), (long) section.size() + value.length);
                section.writeBytes(value);
            }
        }
        return section.toByteArray();
    }

    private static byte[] bigEndian(int number) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
    }
}
