package org.bactrian.vm.debug;

import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.loader.format.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * Divides a fragment into the stretches that {@code ocamlc} lays out: each function is one, and so is each unit's
 * initialization. Offsets are in words from the start of the fragment.
 */
public final class FunctionMap {
    private final BitSet starts = new BitSet();
    private final NavigableMap<Integer, Integer> unitEnds = new TreeMap<>();
    private final int length;

    public FunctionMap(int[] code) {
        length = code.length;
        starts.set(0);
        try {
            for (int offset = 0;
                    offset < length;
                    offset += Opcode.of(code[offset]).length(code, offset)) {
                noteStarts(code, offset);
            }
        } catch (RuntimeException e) {
            // Damaged code is mapped up to the damage: this class serves the message that reports it.
        }
    }

    private void noteStarts(int[] code, int offset) {
        switch (Opcode.of(code[offset])) {
            case CLOSURE -> mark(offset + 2 + code[offset + 2]);
            case CLOSUREREC -> {
                for (int i = 0; i < code[offset + 1]; i++) {
                    mark(offset + 3 + code[offset + 3 + i]);
                }
            }
            // A unit ends by storing its module. The next begins by jumping over its functions, if it has any.
            case SETGLOBAL -> {
                unitEnds.put(offset, code[offset + 1]);
                mark(offset + 2);
            }
            case BRANCH -> {
                if (starts.get(offset)) {
                    mark(offset + 1 + code[offset + 1]);
                }
            }
            default -> {}
        }
    }

    private void mark(int offset) {
        if (offset >= 0 && offset < length) {
            starts.set(offset);
        }
    }

    /** Where the stretch around an offset begins. */
    public int start(int offset) {
        return starts.previousSetBit(offset);
    }

    /** The global that holds the unit around an offset, or -1. */
    public int unitGlobal(int offset) {
        Map.Entry<Integer, Integer> end = unitEnds.ceilingEntry(offset);
        return end == null ? -1 : end.getValue();
    }

    private int end(int offset) {
        int next = starts.nextSetBit(offset + 1);
        return next < 0 ? length : next;
    }

    /** The event of the same stretch that comes next after an offset, or else the last one before it. */
    public @Nullable Event nearest(int offset, DebugInfo debugInfo) {
        Event event = debugInfo.firstBetween(offset, end(offset));
        for (int from = offset - 1; event == null && from >= start(offset); from--) {
            event = debugInfo.firstBetween(from, offset);
        }
        return event;
    }
}
