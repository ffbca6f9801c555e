package org.bactrian.loader.marshal;

/** The byte that begins each item. The number in a name is the width in bits of the count that follows. */
final class Codes {
    /** Plus a tag below 16, plus 16 times a size below 8. */
    static final int SMALL_BLOCK = 0x80;
    /** Plus an integer below 64. */
    static final int SMALL_INT = 0x40;
    /** Plus a length below 32. */
    static final int SMALL_STRING = 0x20;

    static final int INT8 = 0x00;
    static final int INT16 = 0x01;
    static final int INT32 = 0x02;
    static final int INT64 = 0x03;
    static final int SHARED8 = 0x04;
    static final int SHARED16 = 0x05;
    static final int SHARED32 = 0x06;
    static final int SHARED64 = 0x14;
    static final int BLOCK32 = 0x08;
    static final int BLOCK64 = 0x13;
    static final int STRING8 = 0x09;
    static final int STRING32 = 0x0A;
    static final int STRING64 = 0x15;
    static final int DOUBLE_BIG = 0x0B;
    static final int DOUBLE_LITTLE = 0x0C;
    static final int DOUBLES8_BIG = 0x0D;
    static final int DOUBLES8_LITTLE = 0x0E;
    static final int DOUBLES32_BIG = 0x0F;
    static final int DOUBLES32_LITTLE = 0x07;
    static final int DOUBLES64_BIG = 0x16;
    static final int DOUBLES64_LITTLE = 0x17;
    static final int CODE_POINTER = 0x10;
    static final int INFIX_POINTER = 0x11;
    /** A custom block without its size, as OCaml wrote them before 4.08. */
    static final int CUSTOM_UNSIZED = 0x12;

    static final int CUSTOM_SIZED = 0x18;
    static final int CUSTOM_FIXED = 0x19;

    static final int DIGEST_BYTES = 16;

    private Codes() {}
}
