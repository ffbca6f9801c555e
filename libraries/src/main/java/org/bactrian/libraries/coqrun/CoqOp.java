package org.bactrian.libraries.coqrun;

import org.bactrian.gc.value.Tag;

/**
 * The instructions that this library runs. Each is one word, which the collector takes for an integer:
 *
 * <pre>
 *  63            32 31          8 7    1 0
 * |   n, signed    |      m      |  op  |1|
 * </pre>
 *
 * <p>A label is an {@code n} that counts words from the instruction itself. A local is numbered from the top of the
 * stack, which is 0. An operation with several arguments has the first in {@code accu} and pops the others. An {@code
 * ENTRY} that is shown after an instruction is always there, so the instruction may skip it.
 */
final class CoqOp {
    /** accu = local n */
    static final int LOCAL = 0;

    /** accu = field n of env */
    static final int FREE = 1;

    /** accu = the function that lies n words before env in its recursive closure */
    static final int SIBLING = 2;

    /** accu = global n */
    static final int GLOBAL = 3;

    /** accu = the integer n */
    static final int CONSTANT = 4;

    // Each of these pushes accu, and then does the same as its namesake.
    static final int PUSH_LOCAL = 5;
    static final int PUSH_FREE = 6;
    static final int PUSH_SIBLING = 7;
    static final int PUSH_GLOBAL = 8;
    static final int PUSH_CONSTANT = 9;

    /** Does {@code PUSH_LOCAL n}, m times. */
    static final int PUSH_LOCALS = 10;

    /** Does {@code PUSH_FREE} for the m fields from n on, the last one first. */
    static final int PUSH_FREES = 11;

    /** Pushes the first n fields of accu, the last one first. */
    static final int PUSH_FIELDS = 12;

    /** Pops n values. */
    static final int DROP = 13;

    /** Pushes a frame that returns to the label, and leaves no extra arguments. */
    static final int FRAME = 14;

    /** Applies accu to n arguments that lie on a frame. */
    static final int CALL = 15;

    /** {@code CALL_SHORT; ENTRY}: puts a frame under at most four arguments, n of them, and applies accu. */
    static final int CALL_SHORT = 16;

    /** Applies accu to m arguments, which replace the top n values. */
    static final int TAIL_CALL = 17;

    /** Pops n values. Then applies accu to the extra arguments, or returns it if there are none. */
    static final int RETURN = 18;

    /** {@code RESUME; ENTRY}: unpacks the partial application in env. */
    static final int RESUME = 19;

    /** Takes n extra arguments, or returns a partial application whose code is the {@code RESUME} before it. */
    static final int TAKE = 20;

    /** {@code UNFOLD; ENTRY; RESUME; ENTRY}: enters a fixpoint if its argument n is there and is no accumulator. */
    static final int UNFOLD = 21;

    /** accu = a closure of the label, with m variables */
    static final int CLOSURE = 22;

    /** accu = a block with tag m and n fields */
    static final int BLOCK = 23;

    /** accu = field n of accu */
    static final int FIELD = 24;

    /** {@code PROJECT; ENTRY; JUMP back}: like {@code FIELD}, but accu may be an accumulator. */
    static final int PROJECT = 25;

    /** Takes one of the {@code JUMP}s that follow: m for the constant constructors, and then n for the tags. */
    static final int SWITCH = 26;

    /** Goes to the label. */
    static final int JUMP = 27;

    /**
     * {@code INTEGER; PUSH_GLOBAL; CALL_SHORT; ENTRY}: does operation m of {@link CoqIntegers} on n arguments, and
     * skips the call. If one of them is no number, the call makes an accumulator.
     */
    static final int INTEGER = 28;

    /** The same for {@link CoqFloats}. */
    static final int FLOAT = 29;

    /**
     * Makes m mutual fixpoints with n variables. A {@code CONSTANT} follows that says which is the result, and then a
     * {@code JUMP} to the type of each, and one to the body of each.
     */
    static final int FIXPOINTS = 30;

    /** The same for cofixpoints. */
    static final int COFIXPOINTS = 31;

    /** Pops a value into field n of the accumulator in accu, to record that a cofixpoint has been evaluated. */
    static final int UPDATE = 32;

    /** Returns the accumulator in env with the arguments added. */
    static final int ACCUMULATE = 33;

    /** Returns an accumulator of the arguments, whose head is the variable with de Bruijn level n. */
    static final int VARIABLE = 34;

    /**
     * {@code STUCK_MATCH; JUMP to the type; ENTRY; JUMP to the SWITCH}: the case of a match for an accumulator. The
     * function has m locals, and global n describes the match.
     */
    static final int STUCK_MATCH = 35;

    /** {@code SUBSTITUTE; ENTRY}: accu = the instance of universes in global n, with accu substituted into it */
    static final int SUBSTITUTE = 36;

    /**
     * {@code CALLBACK; JUMP; ENTRY}: applies the OCaml function in global n to m arguments, and skips the jump. If one of
     * the arguments is an accumulator, it takes the jump.
     */
    static final int CALLBACK = 37;

    /** The same, except that the last argument may be anything. */
    static final int CALLBACK_STORING = 38;

    /** Ends the computation, whose result is accu. */
    static final int STOP = 39;

    /** Follows the last instruction, and is an error. */
    static final int END = 40;

    /** Does nothing. It is an infix header, so that a value may point at the next instruction: see {@link CoqCode}. */
    static final int ENTRY = Tag.INFIX >> 1;

    static final int MAX_M = (1 << 24) - 1;

    private CoqOp() {}

    static long word(int op, int m, int n) {
        return (long) n << 32 | (long) m << 8 | (long) op << 1 | 1;
    }

    static int op(long word) {
        return (int) word >> 1 & 0x7F;
    }

    static int m(long word) {
        return (int) word >>> 8;
    }

    static int n(long word) {
        return (int) (word >> 32);
    }
}
