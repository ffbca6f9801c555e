package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * What the instructions do when they meet an accumulator. A cofixpoint is evaluated then. Anything else has no value yet,
 * so the operation is recorded in a new accumulator, from which Coq reads the normal form back.
 */
final class CoqAccumulators {
    // The tags of atoms. The lower ones are for the variables, constants and sorts that Coq makes itself.

    /** The number of the field, and the record. */
    private static final int PROJECTION = 3;

    /** The recursive argument, and the fixpoint applied to the arguments before that. */
    private static final int FIXPOINT = 4;

    /** The value that is matched, and all that is needed to run the branches later. */
    private static final int MATCH = 5;

    /** The function that evaluates it. */
    static final int COFIXPOINT = 6;

    /** That function, and its result. */
    private static final int EVALUATED_COFIXPOINT = 7;

    /** The field of a match's annotation that says whether it is in tail position, and so has no frame of its own. */
    private static final int IS_TAIL = 1;

    private CoqAccumulators() {}

    /** An accumulator with so many arguments from the stack. */
    static long of(CoqComputation computation, long atom, int count) {
        return CoqClosures.application(
                computation, computation.machine.accumulateCode(computation.memory), atom, count);
    }

    static void accumulate(CoqComputation computation) {
        long[] words = computation.memory.words;
        int count = computation.argumentCount() + CoqValues.argumentCount(words, computation.env);
        computation.stack.pushFields(words, computation.env, CoqValues.FIRST_ARGUMENT);
        computation.returnValue(of(computation, CoqValues.field(words, computation.env, CoqValues.ATOM), count));
    }

    static void applyVariable(CoqComputation computation, int level) {
        long atom = CoqValues.field(computation.memory.words, computation.atoms, level);
        computation.returnValue(of(computation, atom, computation.argumentCount()));
    }

    /** Returns from a fixpoint whose recursive argument, which has so many others before it, is an accumulator. */
    static void stuckFixpoint(CoqComputation computation, int before) {
        int after = computation.argumentCount() - before - 1;
        long applied =
                CoqClosures.application(computation, Values.atIndex(computation.pc + 2), computation.env, before);
        long atom = computation.memory.block(FIXPOINT, computation.stack.pop(), applied);
        computation.returnValue(of(computation, atom, after));
    }

    static void project(CoqComputation computation, int field) {
        if (!force(computation, computation.pc + 2)) {
            long atom = computation.memory.block(PROJECTION, Values.ofInt(field), computation.accu);
            computation.accu = of(computation, atom, 0);
            computation.pc += 3;
        }
    }

    static void match(CoqComputation computation, int locals, int annotationNumber) {
        int again = computation.pc + 3;
        if (force(computation, again)) {
            return;
        }
        Memory memory = computation.memory;
        long annotation = computation.global(annotationNumber);
        int skipped = CoqValues.field(memory.words, annotation, IS_TAIL) == Values.TRUE ? 0 : CoqStack.FRAME_SLOTS;
        computation.stack.require((long) skipped + locals);
        long saved = memory.allocate(locals, 0);
        for (int i = 0; i < locals; i++) {
            memory.initialize(saved, i, computation.stack.peek(skipped + i));
        }
        long type = CoqCode.wrap(memory, CoqCode.target(memory.words, computation.pc + 1));
        long branches = memory.tuple(type, CoqCode.wrap(memory, again), annotation, saved, computation.env);
        computation.accu = of(computation, memory.block(MATCH, computation.accu, branches), 0);
        computation.pc = again + 1;
    }

    /** If accu is a cofixpoint, arranges to go on at the entry with its value in accu, and returns true. */
    private static boolean force(CoqComputation computation, int entry) {
        Memory memory = computation.memory;
        long[] words = memory.words;
        long cofixpoint = computation.accu;
        long atom = CoqValues.field(words, cofixpoint, CoqValues.ATOM);
        if (memory.hasTag(atom, EVALUATED_COFIXPOINT)) {
            computation.accu = CoqValues.field(words, atom, 1);
            computation.pc = entry;
            return true;
        }
        if (!memory.hasTag(atom, COFIXPOINT)) {
            return false;
        }
        // The function takes the cofixpoint, which it will update, and then the cofixpoint's arguments.
        computation.stack.pushFrame(entry, computation.env, computation.extraArguments);
        computation.stack.pushFields(words, cofixpoint, CoqValues.FIRST_ARGUMENT);
        computation.stack.push(cofixpoint);
        computation.extraArguments = CoqValues.argumentCount(words, cofixpoint);
        computation.env = CoqValues.field(words, atom, 0);
        computation.pc = CoqCode.pcOf(words, computation.env);
        return true;
    }

    /** This is the only store into an existing block. It is kept to accumulators, so that code can change no code. */
    static void update(CoqComputation computation, int field) {
        Memory memory = computation.memory;
        long target = computation.accu;
        if (!memory.hasTag(target, Tag.CLOSURE)
                || CoqOp.op(memory.words[CoqCode.pcOf(memory.words, target)]) != CoqOp.ACCUMULATE
                || field != CoqValues.ATOM
                || memory.wosize(target) <= field) {
            throw CoqValues.wrong("a store into something other than the atom of an accumulator");
        }
        memory.setField(target, field, computation.stack.pop());
        computation.pc++;
    }
}
