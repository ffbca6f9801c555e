package org.bactrian.vm.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.link.PrimitiveSlots;

/** Counts the instructions that run, the pairs that run one after the other, and the calls of each primitive. */
final class InstructionCounts {
    private final Opcode[] opcodes = Opcode.values();
    private final long[] instructions = new long[opcodes.length];
    private final long[][] pairs = new long[opcodes.length][opcodes.length];
    private long[] primitiveCalls = {};
    private int previous = -1;

    synchronized void count(Opcode opcode, int primitive) {
        instructions[opcode.ordinal()]++;
        if (previous >= 0) {
            pairs[previous][opcode.ordinal()]++;
        }
        previous = opcode.ordinal();
        if (primitive >= primitiveCalls.length) {
            primitiveCalls = Arrays.copyOf(primitiveCalls, 2 * primitive + 1);
        }
        if (primitive >= 0) {
            primitiveCalls[primitive]++;
        }
    }

    /** Writes lines of a kind, one or two names and a count; within each kind, the most frequent comes first. */
    synchronized void describe(StringBuilder text, Release release, PrimitiveSlots primitives) {
        Map<String, Long> singles = new HashMap<>();
        Map<String, Long> doubles = new HashMap<>();
        for (Opcode first : opcodes) {
            singles.put(first.nameIn(release), instructions[first.ordinal()]);
            for (Opcode second : opcodes) {
                long count = pairs[first.ordinal()][second.ordinal()];
                if (count > 0) {
                    doubles.put(first.nameIn(release) + " " + second.nameIn(release), count);
                }
            }
        }
        Map<String, Long> calls = new HashMap<>();
        List<String> names = primitives.names();
        for (int i = 0; i < Math.min(names.size(), primitiveCalls.length); i++) {
            calls.merge(names.get(i), primitiveCalls[i], Long::sum);
        }
        describe(text, "instruction", singles);
        describe(text, "pair", doubles);
        describe(text, "primitive", calls);
    }

    private static void describe(StringBuilder text, String kind, Map<String, Long> counts) {
        List<Map.Entry<String, Long>> rows = new ArrayList<>(counts.entrySet());
        rows.removeIf(row -> row.getValue() == 0);
        rows.sort(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()));
        for (Map.Entry<String, Long> row : rows) {
            text.append(kind + " " + row.getKey() + " " + row.getValue() + "\n");
        }
    }
}
