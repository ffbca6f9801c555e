package org.bactrian.loader.file;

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
}
