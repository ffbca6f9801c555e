package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** What Coq asks about functions and their code when it turns a value back into a term. */
final class CoqReadbackPrimitives {
    // The kinds of closure.
    private static final int FUNCTION = 0;
    private static final int FIXPOINT = 1;
    private static final int PARTIALLY_APPLIED_FIXPOINT = 2;
    private static final int VARIABLE = 3;

    private CoqReadbackPrimitives() {}

    @Primitive({"coq_is_accumulate_code", "rocq_is_accumulate_code"})
    static boolean isAccumulator(Memory memory, long code) {
        return CoqOp.op(first(memory, code)) == CoqOp.ACCUMULATE;
    }

    @Primitive({"coq_kind_of_closure", "rocq_kind_of_closure"})
    static @Int int kind(Memory memory, long closure) {
        return switch (CoqOp.op(firstAfterResuming(memory, closure))) {
            case CoqOp.UNFOLD -> isPartial(memory, closure) ? PARTIALLY_APPLIED_FIXPOINT : FIXPOINT;
            case CoqOp.VARIABLE -> VARIABLE;
            default -> FUNCTION;
        };
    }

    /** How many more arguments a function takes at once. */
    @Primitive({"coq_closure_arity", "rocq_closure_arity"})
    static @Int int arity(Memory memory, long closure) {
        long instruction = firstAfterResuming(memory, closure);
        int held = isPartial(memory, closure) ? CoqValues.argumentCount(memory.words, closure) : 0;
        if (CoqOp.op(instruction) == CoqOp.TAKE) {
            return 1 + CoqOp.n(instruction) - held;
        }
        if (held > 0) {
            throw CoqValues.wrong("the arity of a partially applied fixpoint is asked for");
        }
        return 1;
    }

    /** Coq reads only word 1 of some code: the recursive argument of a fixpoint, or the level of a variable. */
    @Primitive({"coq_int_tcode", "rocq_int_tcode"})
    static @Int int operand(Memory memory, long code, @Int long word) {
        long instruction = first(memory, code);
        if (word != 1 || (CoqOp.op(instruction) != CoqOp.UNFOLD && CoqOp.op(instruction) != CoqOp.VARIABLE)) {
            throw CoqValues.wrong("a word of code is read that is not the operand of a fixpoint or a variable");
        }
        return CoqOp.n(instruction);
    }

    /** Coq moves along code only to skip the two words with which a fixpoint tests its recursive argument. */
    @Primitive({"coq_offset_tcode", "rocq_offset_tcode"})
    static long bodyOfFixpoint(Memory memory, long code, @Int long distance) {
        if (distance != 2 || CoqOp.op(first(memory, code)) != CoqOp.UNFOLD) {
            throw CoqValues.wrong("code is asked for that is not the body of a fixpoint");
        }
        return CoqCode.wrap(memory, CoqCode.pcOf(memory.words, code) + 2);
    }

    @Primitive({"coq_set_bytecode_field", "rocq_set_bytecode_field"})
    static void setCode(Memory memory, long closure, @Int long field, long code) {
        if (field < 0 || field >= CoqValues.size(memory.words, closure)) {
            throw CoqValues.wrong("code is stored outside a closure");
        }
        memory.setField(closure, (int) field, Values.atIndex(CoqCode.pcOf(memory.words, code)));
    }

    /** The code for each type of some mutual fixpoints or cofixpoints. */
    @Primitive({"coq_tcode_array", "rocq_tcode_array"})
    static long codeOfTypes(Memory memory, long types) {
        long[] codes = new long[CoqValues.size(memory.words, types)];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = CoqCode.wrap(memory, CoqCode.pc(memory.words, memory.field(types, i)));
        }
        return memory.tuple(codes);
    }

    @Primitive({"coq_current_fix", "rocq_current_fix"})
    static @Int int numberOfFixpoint(Memory memory, long fixpoint) {
        return CoqValues.offset(memory.words, fixpoint) / CoqValues.FUNCTION_WORDS;
    }

    @Primitive({"coq_shift_fix", "rocq_shift_fix"})
    static long sibling(Memory memory, long fixpoint, @Int int functions) {
        return CoqValues.sibling(memory.words, fixpoint, (long) functions * CoqValues.FUNCTION_WORDS);
    }

    @Primitive({"coq_last_fix", "rocq_last_fix"})
    static long lastSibling(Memory memory, long fixpoint) {
        return CoqValues.lastSibling(memory.words, fixpoint);
    }

    private static long first(Memory memory, long code) {
        return memory.words[CoqCode.pcOf(memory.words, code)];
    }

    private static boolean isPartial(Memory memory, long closure) {
        return CoqOp.op(first(memory, closure)) == CoqOp.RESUME;
    }

    private static long firstAfterResuming(Memory memory, long closure) {
        return memory.words[CoqCode.pcOf(memory.words, closure) + (isPartial(memory, closure) ? 2 : 0)];
    }
}
