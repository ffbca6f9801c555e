package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;

/**
 * Runs the instructions of closed terms, with the registers in local variables. It reaches no safepoint.
 *
 * <p>Each run has a budget. An instruction costs one, and one more for each word that it copies or allocates.
 * Invariant: an instruction writes only within {@link #SLOTS_PER_COST} times its cost of the top that it leaves the
 * stack with. So this one count bounds the time and the allocation between two polls, the room that the stack needs, and
 * the part of the stack that the next minor collection must read.
 */
final class CoqLoop {
    private static final int BUDGET = 1024;
    private static final int SLOTS_PER_COST = 8;

    /** The words from an arithmetic instruction to the one after its call. */
    private static final int ARITHMETIC_WORDS = 4;

    private CoqLoop() {}

    /** Returns whether it has declined the instruction at the pc, and false if it has only spent its budget. */
    static boolean run(CoqComputation computation) {
        CoqStack stack = computation.stack;
        stack.reserve(SLOTS_PER_COST * BUDGET);
        int left;
        try {
            left = dispatch(computation, computation.memory, stack.slots);
        } catch (ArrayIndexOutOfBoundsException _) {
            // Access to the heap is checked, and the stack has room, so only its bottom is left to the JVM.
            throw CoqStack.underflow();
        }
        stack.changedFrom(stack.size - SLOTS_PER_COST * ((long) BUDGET - left));
        return left > 0;
    }

    /** Returns what is left of the budget. */
    private static int dispatch(CoqComputation computation, Memory memory, long[] stack) {
        long[] words = memory.words;
        int pc = computation.pc;
        int sp = computation.stack.size;
        long accu = computation.accu;
        long env = computation.env;
        int extra = computation.extraArguments;
        int budget = BUDGET;
        running:
        for (; budget > 0; budget--) {
            long instruction = words[pc];
            int n = CoqOp.n(instruction);
            // A case that jumps says "continue". The others go on with the next word.
            switch (CoqOp.op(instruction)) {
                case CoqOp.ENTRY -> {}
                case CoqOp.LOCAL -> accu = stack[sp - 1 - n];
                case CoqOp.FREE -> accu = CoqValues.field(words, env, n);
                case CoqOp.SIBLING -> accu = CoqValues.sibling(words, env, -n);
                case CoqOp.GLOBAL -> accu = CoqValues.field(words, computation.globals, n);
                case CoqOp.CONSTANT -> accu = Values.ofInt(n);
                case CoqOp.FIELD -> accu = CoqValues.field(words, accu, n);
                case CoqOp.DROP -> sp = drop(sp, n);
                case CoqOp.PUSH_LOCAL -> {
                    stack[sp] = accu;
                    accu = stack[sp++ - n];
                }
                case CoqOp.PUSH_FREE -> {
                    stack[sp++] = accu;
                    accu = CoqValues.field(words, env, n);
                }
                case CoqOp.PUSH_SIBLING -> {
                    stack[sp++] = accu;
                    accu = CoqValues.sibling(words, env, -n);
                }
                case CoqOp.PUSH_GLOBAL -> {
                    stack[sp++] = accu;
                    accu = CoqValues.field(words, computation.globals, n);
                }
                case CoqOp.PUSH_CONSTANT -> {
                    stack[sp++] = accu;
                    accu = Values.ofInt(n);
                }
                case CoqOp.PUSH_LOCALS -> {
                    int count = CoqOp.m(instruction);
                    if (count > stack.length - sp) {
                        break running;
                    }
                    for (int end = sp + count; sp != end; sp++) {
                        stack[sp] = accu;
                        accu = stack[sp - n];
                    }
                    budget -= count;
                }
                case CoqOp.PUSH_FREES -> {
                    int count = CoqOp.m(instruction);
                    int first = CoqValues.fields(words, env, n + count) + n;
                    if (count > stack.length - sp) {
                        break running;
                    }
                    stack[sp] = accu;
                    sp = push(stack, sp + 1, words, first + 1, count - 1);
                    accu = words[first];
                    budget -= count;
                }
                case CoqOp.PUSH_FIELDS -> {
                    int first = CoqValues.fields(words, accu, n);
                    if (n > stack.length - sp) {
                        break running;
                    }
                    sp = push(stack, sp, words, first, n);
                    budget -= n;
                }
                case CoqOp.FRAME -> {
                    frame(stack, sp, pc + n, env, extra);
                    sp += CoqStack.FRAME_SLOTS;
                    extra = 0;
                }
                case CoqOp.CALL -> {
                    extra = n - 1;
                    env = accu;
                    pc = CoqCode.pcOf(words, accu);
                    continue;
                }
                case CoqOp.CALL_SHORT -> {
                    int slot = sp;
                    do {
                        slot--;
                        stack[slot + CoqStack.FRAME_SLOTS] = stack[slot];
                    } while (slot != sp - n);
                    frame(stack, slot, pc + 2, env, extra);
                    sp += CoqStack.FRAME_SLOTS;
                    extra = n - 1;
                    env = accu;
                    pc = CoqCode.pcOf(words, accu);
                    continue;
                }
                case CoqOp.TAIL_CALL -> {
                    int count = CoqOp.m(instruction);
                    int distance = n - count;
                    int slot = sp - count;
                    do {
                        stack[slot - distance] = stack[slot];
                    } while (++slot != sp);
                    sp -= distance;
                    budget -= count;
                    extra += count - 1;
                    env = accu;
                    pc = CoqCode.pcOf(words, accu);
                    continue;
                }
                case CoqOp.RETURN -> {
                    sp = drop(sp, n);
                    if (extra > 0) {
                        extra--;
                        env = accu;
                        pc = CoqCode.pcOf(words, accu);
                    } else {
                        sp -= CoqStack.FRAME_SLOTS;
                        extra = (int) Values.toInt(stack[sp]);
                        env = stack[sp + 1];
                        pc = CoqCode.pc(words, stack[sp + 2]);
                    }
                    continue;
                }
                case CoqOp.RESUME -> {
                    int count = CoqValues.argumentCount(words, env);
                    if (count > stack.length - sp) {
                        break running;
                    }
                    sp = push(stack, sp, words, Values.index(env) + CoqValues.FIRST_ARGUMENT, count);
                    env = words[Values.index(env) + CoqValues.FUNCTION];
                    extra += count;
                    budget -= count;
                    pc++;
                }
                case CoqOp.TAKE -> {
                    if (extra < n) {
                        break running;
                    }
                    extra -= n;
                }
                case CoqOp.UNFOLD -> {
                    if (extra < n || CoqValues.isAccumulator(words, stack[sp - 1 - n])) {
                        break running;
                    }
                    env = CoqValues.lastSibling(words, env);
                    pc += 3;
                }
                case CoqOp.CLOSURE -> {
                    int count = CoqOp.m(instruction);
                    int below = drop(sp, Math.max(count - 1, 0));
                    long closure = memory.allocate(CoqValues.FIRST_VARIABLE + (long) count, Tag.CLOSURE);
                    words = memory.words;
                    int index = Values.index(closure);
                    words[index] = Values.atIndex(pc + n);
                    words[index + 1] = CoqValues.PLAIN_INFO;
                    if (count > 0) {
                        fill(words, index + CoqValues.FIRST_VARIABLE, accu, stack, sp, below);
                    }
                    accu = closure;
                    sp = below;
                    budget -= count + CoqValues.FIRST_VARIABLE;
                }
                case CoqOp.BLOCK -> {
                    int below = drop(sp, Math.max(n - 1, 0));
                    long block = memory.allocate(n, CoqOp.m(instruction));
                    words = memory.words;
                    if (n > 0) {
                        fill(words, Values.index(block), accu, stack, sp, below);
                    }
                    accu = block;
                    sp = below;
                    budget -= n;
                }
                case CoqOp.PROJECT -> {
                    if (CoqValues.isAccumulator(words, accu)) {
                        break running;
                    }
                    accu = CoqValues.field(words, accu, n);
                    pc += 2;
                }
                case CoqOp.SWITCH -> {
                    pc = CoqCode.target(words, pc + 1 + caseOf(words, accu, CoqOp.m(instruction), n));
                    continue;
                }
                case CoqOp.JUMP -> {
                    pc += n;
                    continue;
                }
                case CoqOp.INTEGER, CoqOp.FLOAT -> {
                    long second = n > 1 ? stack[sp - 1] : accu;
                    long result = CoqOp.op(instruction) == CoqOp.FLOAT
                            ? CoqFloats.apply(memory, CoqOp.m(instruction), accu, second)
                            : CoqIntegers.apply(
                                    memory, CoqOp.m(instruction), accu, second, n > 2 ? stack[sp - 2] : accu);
                    if (result != Values.NULL) {
                        words = memory.words;
                        accu = result;
                        sp -= n - 1;
                        budget -= 2;
                        pc += ARITHMETIC_WORDS - 1;
                    }
                }
                default -> {
                    break running;
                }
            }
            pc++;
        }
        computation.pc = pc;
        computation.stack.size = sp;
        computation.accu = accu;
        computation.env = env;
        computation.extraArguments = extra;
        return budget;
    }

    private static int drop(int sp, int count) {
        if (count > sp) {
            throw CoqStack.underflow();
        }
        return sp - count;
    }

    private static void frame(long[] stack, int slot, int entry, long env, int extra) {
        stack[slot] = Values.ofInt(extra);
        stack[slot + 1] = env;
        stack[slot + 2] = Values.atIndex(entry);
    }

    /** Pushes words of the heap, the first one last, and returns the new size of the stack. */
    private static int push(long[] stack, int sp, long[] words, int first, int count) {
        int slot = sp;
        for (int index = first + count; index != first; ) {
            stack[slot++] = words[--index];
        }
        return slot;
    }

    /** Fills a new block with accu, and then with the slots from the top down to {@code below}. */
    private static void fill(long[] words, int first, long accu, long[] stack, int sp, int below) {
        int index = first;
        words[index] = accu;
        for (int slot = sp; slot != below; ) {
            words[++index] = stack[--slot];
        }
    }

    /** The number of the case for a value, in a match with cases for so many constant constructors and tags. */
    private static int caseOf(long[] words, long value, int constants, int tags) {
        if (Values.isBlock(value)) {
            int tag = Header.tag(words[Values.index(value) - 1]);
            int number = tag == Tag.CLOSURE ? 0 : tag;
            if (number < tags) {
                return constants + number;
            }
        } else if (value > 0 && Values.toInt(value) < constants) {
            return (int) Values.toInt(value);
        }
        throw CoqValues.wrong("a match without a case for its value");
    }
}
