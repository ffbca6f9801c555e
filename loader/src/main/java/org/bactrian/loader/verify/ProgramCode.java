package org.bactrian.loader.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;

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

    /**
     * The primitives that some instruction calls, in the order of {@link Image#primitives}. It takes a pass over
     * the code.
     *
     * @throws LoadException if the code is not a sequence of instructions
     */
    public static Set<String> calledPrimitives(Image image) {
        int[] code = image.code();
        List<String> primitives = image.primitives();
        BitSet called = new BitSet();
        try {
            for (int position = 0; position < code.length; ) {
                Opcode opcode = Verifier.decode(code, position, image.release());
                position += opcode.length(code, position);
                if (opcode.callsPrimitive()) {
                    if (code[position - 1] < 0 || code[position - 1] >= primitives.size()) {
                        throw Verifier.damaged(position - opcode.fixedLength(), "there is no such primitive");
                    }
                    called.set(code[position - 1]);
                }
            }
        } catch (LoadException e) {
            throw new LoadException(image.name() + ": " + e.getMessage(), e);
        }
        Set<String> names = new LinkedHashSet<>();
        for (int i = called.nextSetBit(0); i >= 0; i = called.nextSetBit(i + 1)) {
            names.add(primitives.get(i));
        }
        return names;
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
