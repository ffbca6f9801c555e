package org.bactrian.vm.translator;

/** Where to find what the bytecode has in its accumulator or in a word of its stack. */
sealed interface Source {
    record Slot(int index) implements Source {}

    record Constant(long word) implements Source {}

    record Global(int index) implements Source {}
}
