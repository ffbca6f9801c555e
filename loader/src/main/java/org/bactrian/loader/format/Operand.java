package org.bactrian.loader.format;

/** What a word after an opcode means. */
public enum Operand {
    /** Any number. */
    INTEGER,
    /** A number of things, zero or more. */
    COUNT,
    /** A number of things, one or more. */
    SIZE,
    /** A distance from the top of the stack. */
    STACK_SLOT,
    /** All the words that the function has on the stack. */
    FRAME_SIZE,
    FIELD_INDEX,
    TAG,
    /** A slot in the table of globals. */
    GLOBAL,
    /** An index in the table of primitives. */
    PRIMITIVE,
    /** An instruction of the same function, as an offset from this word. */
    TARGET,
    /** The entry of a function, as an offset from this word. */
    FUNCTION,
    /** The cases of a switch: for integers in the low 16 bits, for tags in the high ones. */
    CASE_COUNTS,
    /** Room for the machine's own use. */
    CACHE
}
