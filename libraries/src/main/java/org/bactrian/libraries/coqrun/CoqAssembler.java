package org.bactrian.libraries.coqrun;

import java.util.Arrays;
import java.util.BitSet;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Collects instructions and lays them out as {@link CoqCode}. Until then, a label is a position in Coq's bytecode,
 * counted in words.
 */
final class CoqAssembler {
    private static final int NO_INSTRUCTION = -1;

    private final LongList instructions = new LongList();

    /** For each position, the number of the first instruction that was made for it. */
    private final int[] numbers;

    // These three are sets of the numbers of instructions.
    private final BitSet entries = new BitSet();
    private final BitSet withLabel = new BitSet();
    private final BitSet withLabelOfEntry = new BitSet();

    /** Starts the code for bytecode of so many words. */
    CoqAssembler(int positions) {
        numbers = new int[positions + 1];
        Arrays.fill(numbers, NO_INSTRUCTION);
        entry();
    }

    /** Makes code of one instruction and a {@code STOP}, and returns its pc. */
    static int single(Memory memory, int op, int n) {
        CoqAssembler assembler = new CoqAssembler(0);
        assembler.add(op, 0, n);
        assembler.add(CoqOp.STOP, 0, 0);
        return assembler.install(memory);
    }

    /** Notes that the next instruction stands for this position. */
    void startAt(int position) {
        numbers[position] = instructions.size();
    }

    /** Makes the next instruction an entry. */
    void entry() {
        entries.set(instructions.size());
    }

    void add(int op, int m, int n) {
        instructions.add(CoqOp.word(op, m, n));
    }

    void addWithLabel(int op, int m, int position) {
        withLabel.set(instructions.size());
        add(op, m, position);
    }

    /** Adds an instruction that makes a code pointer of its label. */
    void addWithLabelOfEntry(int op, int m, int position) {
        withLabelOfEntry.set(instructions.size());
        addWithLabel(op, m, position);
    }

    /** Puts the code into the heap, and returns the pc of its start. */
    int install(Memory memory) {
        startAt(numbers.length - 1);
        add(CoqOp.END, 0, 0);
        for (int i = withLabel.nextSetBit(0); i >= 0; i = withLabel.nextSetBit(i + 1)) {
            int target = target(i);
            if (withLabelOfEntry.get(i)) {
                entries.set(target);
            }
        }
        int[] fields = new int[instructions.size()];
        int size = 0;
        for (int i = 0; i < fields.length; i++) {
            size += entries.get(i) ? 2 : 1;
            fields[i] = size - 1;
        }
        long block = memory.allocate(size, Tag.CLOSURE);
        for (int i = 0; i < fields.length; i++) {
            long word = instructions.get(i);
            if (withLabel.get(i)) {
                word = CoqOp.word(CoqOp.op(word), CoqOp.m(word), fields[target(i)] - fields[i]);
            }
            if (entries.get(i)) {
                memory.initialize(block, fields[i] - 1, Header.of(fields[i], Tag.INFIX));
            }
            memory.initialize(block, fields[i], word);
        }
        return Values.index(block) + fields[0];
    }

    private int target(int number) {
        int position = CoqOp.n(instructions.get(number));
        if (position < 0 || position >= numbers.length || numbers[position] == NO_INSTRUCTION) {
            throw CoqValues.wrong("a label that leads to no instruction");
        }
        return numbers[position];
    }
}
