package org.bactrian.loader.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Section;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.ValueStore;

/** Makes code and executables for tests. */
public final class Assembly {
    private Assembly() {}

    /** The words of a text such as {@code "CONSTINT 7 STOP"}. */
    public static int[] code(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToInt(word -> Character.isLetter(word.charAt(0))
                        ? Opcode.valueOf(word).number()
                        : Integer.parseInt(word))
                .toArray();
    }

    /** A program with two globals. */
    public static Image image(Release release, String text, String primitives, String libraries) {
        int[] code = code(text);
        ByteBuffer bytes = ByteBuffer.allocate(code.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(code);
        ValueStore store = new ValueStore(release, Compression.UNAVAILABLE);
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("CODE", Section.of(bytes.array()));
        sections.put("DLLS", Section.of(latin1(libraries.replace(' ', '\0'))));
        sections.put("PRIM", Section.of(latin1(primitives.replace(' ', '\0'))));
        sections.put("DATA", Section.of(store.write(store.block(0, store.string("two\nlines"), ValueStore.UNIT))));
        return new Image("test.byte", release, sections);
    }

    public static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
