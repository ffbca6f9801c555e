package org.bactrian.vm.compiler.ir;

/**
 * A block that compiled code has not made, and makes only if it unwinds. Its slot holds the atom with the block's tag
 * in its place, unless it holds an integer.
 *
 * @param fields the slots that hold its fields, which lie beyond every frame
 */
public record VirtualBlock(int slot, int header, int[] fields) {}
