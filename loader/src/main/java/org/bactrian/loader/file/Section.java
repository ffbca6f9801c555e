package org.bactrian.loader.file;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** The bytes of one section of an executable, which may be read or made only when they are asked for. */
public interface Section {
    byte[] bytes();

    static Section of(byte[] contents) {
        return new Section() {
            @Override
            public byte[] bytes() {
                return contents;
            }
        };
    }

    /** One that ends each name with a zero byte. */
    static Section ofNames(List<String> names) {
        StringBuilder text = new StringBuilder();
        for (String name : names) {
            text.append(name).append('\0');
        }
        return of(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
}
