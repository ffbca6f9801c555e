package org.bactrian.loader;

/** The bytes of one section of an executable, which may be read or made only when they are asked for. */
interface Section {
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
