package org.bactrian.vm.code;

/**
 * Bytecode that was loaded in one piece.
 *
 * @param base the position of its first word; a position names one word of code in the whole machine
 */
@SuppressWarnings("ArrayRecordComponent") // Shared with the image, and never written.
public record Fragment(int[] code, int base) {}
