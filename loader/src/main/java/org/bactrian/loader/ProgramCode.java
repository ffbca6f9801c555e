package org.bactrian.loader;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The result of verifying a whole program.
 *
 * @param entries the positions of the functions that its top level can create, directly or not, in ascending order
 * @param problems what is wrong with them, one message for each
 */
public record ProgramCode(List<Integer> entries, List<String> problems) {
    private static final int MAX_PROBLEMS = 100;

    /**
     * Verifies the top level and every function.
     *
     * @throws LoadException if the table of globals is damaged
     */
    public static ProgramCode verify(Image image) {
        int[] code = image.code();
        int globalCount = image.globals().size();
        int primitiveCount = image.primitives().size();
        List<String> problems = new ArrayList<>();
        BitSet entries = new BitSet();
        Deque<Integer> unverified = new ArrayDeque<>();
        try {
            FunctionShape toplevel = Verifier.verifyToplevel(code, image.release(), globalCount, primitiveCount);
            addFunctions(code, toplevel, entries, unverified);
        } catch (LoadException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        // The compiler lays functions end to end. Damaged ones that run into each other could take quadratic time.
        long budget = code.length;
        while (!unverified.isEmpty() && budget >= 0 && problems.size() < MAX_PROBLEMS) {
            int entry = unverified.pop();
            try {
                FunctionShape shape = Verifier.verify(code, entry, image.release(), globalCount, primitiveCount);
                budget -= shape.positions()[shape.positions().length - 1] - entry;
                addFunctions(code, shape, entries, unverified);
            } catch (LoadException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        if (budget < 0) {
            problems.add("the code is damaged: its functions overlap");
        }
        return new ProgramCode(entries.stream().boxed().toList(), problems);
    }

    private static void addFunctions(int[] code, FunctionShape shape, BitSet entries, Deque<Integer> unverified) {
        for (int position : shape.positions()) {
            for (int entry : Opcode.of(code[position]).functions(code, position)) {
                if (!entries.get(entry)) {
                    entries.set(entry);
                    unverified.push(entry);
                }
            }
        }
    }
}
