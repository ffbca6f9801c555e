package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/** The instructions that make partial applications, fixpoints and cofixpoints, as {@link CoqValues} lays them out. */
final class CoqClosures {
    /** The words from {@link CoqOp#FIXPOINTS} to the label of the first type. */
    private static final int LABELS = 2;

    private CoqClosures() {}

    /** A partial application or an accumulator, with so many arguments from the stack. */
    static long application(CoqComputation computation, long code, long head, int count) {
        Memory memory = computation.memory;
        long block = memory.allocate((long) CoqValues.FIRST_ARGUMENT + computation.stack.require(count), Tag.CLOSURE);
        memory.initialize(block, 0, code);
        memory.initialize(block, 1, CoqValues.PLAIN_INFO);
        memory.initialize(block, CoqValues.FUNCTION, head);
        computation.stack.popInto(memory.words, Values.index(block) + CoqValues.FIRST_ARGUMENT, count);
        return block;
    }

    /** Returns from a function that has too few arguments. Its {@code RESUME} and an entry lie before the pc. */
    static void applyPartially(CoqComputation computation) {
        int count = computation.argumentCount();
        computation.returnValue(application(computation, Values.atIndex(computation.pc - 2), computation.env, count));
    }

    static void makeFixpoints(CoqComputation computation, int functions, int variables) {
        Memory memory = computation.memory;
        long types = begin(computation, functions, variables);
        int firstVariable = CoqValues.FUNCTION_WORDS * functions - 1;
        long closure = memory.allocate(firstVariable + variables + 1L, Tag.CLOSURE);
        for (int i = 0; i < functions; i++) {
            int offset = CoqValues.FUNCTION_WORDS * i;
            if (i > 0) {
                memory.initialize(closure, offset - 1, Header.of(offset, Tag.INFIX));
            }
            memory.initialize(closure, offset, label(computation, functions + i));
            memory.initialize(closure, offset + 1, Values.ofInt(firstVariable - offset));
        }
        computation.stack.popInto(memory.words, Values.index(closure) + firstVariable, variables);
        memory.initialize(closure, firstVariable + variables, types);
        computation.accu = closure + (long) CoqValues.FUNCTION_WORDS * Long.BYTES * chosen(computation);
        computation.pc += LABELS + 2 * functions;
    }

    /**
     * A cofixpoint is an accumulator whose atom holds a function that evaluates it. The variables of that function
     * are all the mutual cofixpoints, then their own variables, and then their types.
     */
    static void makeCofixpoints(CoqComputation computation, int functions, int variables) {
        Memory memory = computation.memory;
        long types = begin(computation, functions, variables);
        long[] fields = new long[CoqValues.FIRST_VARIABLE + functions + variables + 1];
        fields[1] = CoqValues.PLAIN_INFO;
        for (int i = 0; i < functions; i++) {
            fields[CoqValues.FIRST_VARIABLE + i] = CoqAccumulators.of(computation, Values.UNIT, 0);
        }
        computation.stack.popInto(fields, CoqValues.FIRST_VARIABLE + functions, variables);
        fields[fields.length - 1] = types;
        for (int i = 0; i < functions; i++) {
            // The work is quadratic in the size of the instruction.
            computation.caller.checkStopped();
            fields[0] = label(computation, functions + i);
            long atom = memory.block(CoqAccumulators.COFIXPOINT, memory.block(Tag.CLOSURE, fields));
            memory.initialize(fields[CoqValues.FIRST_VARIABLE + i], CoqValues.ATOM, atom);
        }
        computation.accu = fields[CoqValues.FIRST_VARIABLE + chosen(computation)];
        computation.pc += LABELS + 2 * functions;
    }

    /** Has all the variables on the stack, and returns the array of the code for the types. */
    private static long begin(CoqComputation computation, int functions, int variables) {
        if (variables > 0) {
            computation.stack.push(computation.accu);
        }
        computation.stack.require(variables);
        long types = computation.memory.allocate(functions, 0);
        for (int i = 0; i < functions; i++) {
            computation.memory.initialize(types, i, label(computation, i));
        }
        return types;
    }

    private static int chosen(CoqComputation computation) {
        return CoqOp.n(computation.memory.words[computation.pc + 1]);
    }

    private static long label(CoqComputation computation, int number) {
        return Values.atIndex(CoqCode.target(computation.memory.words, computation.pc + LABELS + number));
    }
}
