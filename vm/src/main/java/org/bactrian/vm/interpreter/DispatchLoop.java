package org.bactrian.vm.interpreter;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.MethodCache;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.OpNumber;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Fiber;
import org.bactrian.vm.exec.Semantics;

/**
 * The dispatch loop. {@link Op} says what each instruction means, and which OCaml instructions it stands for.
 *
 * <p>The loop does only what needs no call, so that the JVM keeps its variables in registers. At anything else it
 * stops, with the instruction not begun, and the {@link Interpreter} takes over. HotSpot compiles no method of over 8,000
 * bytes, and inlines into one only until the sum is that: hence shifts where {@link Values} has a method.
 */
final class DispatchLoop {
    /** What {@link #run} returns when it has stopped before an instruction. */
    static final int STOPPED = 0;

    /**
     * Zeros, though the JVM cannot know that. Each case adds its own to {@code pc}. Otherwise C2 computes every {@code pc
     * + n} that two cases share before the switch, and spills the variables to make room. For the same reason, a case that
     * reads a field of the state starts with a fence, which also keeps the allocation limit from being read only once.
     */
    private static final int[] ZERO = new int[OpNumber.ENTER];

    /** The loop returns after so many calls and turns of loops, so that newly compiled code for it can take over. */
    private static final int TURNS = 128;

    static {
        // C2 would give the loop up at its first call into a class that was not loaded when it was compiled.
        Semantics.intOfFloat(0);
    }

    private DispatchLoop() {}

    /** Returns {@link #STOPPED}, or the number of arguments of a call whose frame is made but could not be entered. */
    static int run(DomainState state, Fiber fiber) {
        int[] code = state.code;
        Op op = Op.of(code[fiber.pc]);
        if (op == Op.COUNT ? state.counters[code[fiber.pc + 1]] == 0 : op.handler() != Op.Handler.LOOP) {
            // Entering the loop only to leave it costs more than a small function.
            return STOPPED;
        }
        state.turns = TURNS;
        state.lastUsualFrame = fiber.stack.length - Frame.USUAL_SIZE;
        return dispatch(code, fiber.stack, fiber.fp, fiber.pc, state.words, state);
    }

    /**
     * Whatever stays live in the loop competes for registers, even if only an error would read it. So the fiber is looked
     * up again at the end, and the arrays are parameters: of one that it loads, C2 also keeps the compressed pointer. The
     * first four parameters have the shortest bytecodes.
     */
    private static int dispatch(int[] code, long[] stack, int fp, int pc, long[] words, DomainState state) {
        // Checked here, or C2 keeps a checked copy of each for every case.
        Objects.requireNonNull(code);
        Objects.requireNonNull(words);
        Objects.requireNonNull(stack);
        try {

            dispatch:
            while (true) {
                long callee;
                int arguments;
                switch (code[pc]) {
                    case OpNumber.MOVE -> {
                        pc += ZERO[OpNumber.MOVE];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]];
                        pc += 3;
                        continue;
                    }
                    case OpNumber.CONSTANT -> {
                        pc += ZERO[OpNumber.CONSTANT];
                        stack[fp + code[pc + 1]] = code[pc + 2];
                        pc += 3;
                        continue;
                    }
                    case OpNumber.WIDE_CONSTANT -> {
                        pc += ZERO[OpNumber.WIDE_CONSTANT];
                        stack[fp + code[pc + 1]] = code[pc + 2] & 0xFFFF_FFFFL | (long) code[pc + 3] << 32;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.GLOBAL -> {
                        pc += ZERO[OpNumber.GLOBAL];
                        VarHandle.loadLoadFence();
                        stack[fp + code[pc + 1]] = words[(int) (state.globals >>> 3) + code[pc + 2]];
                        pc += 3;
                        continue;
                    }
                    case OpNumber.GLOBAL_FIELD -> {
                        pc += ZERO[OpNumber.GLOBAL_FIELD];
                        VarHandle.loadLoadFence();
                        long module = words[(int) (state.globals >>> 3) + code[pc + 2]];
                        stack[fp + code[pc + 1]] = words[(int) (module >>> 3) + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.FIELD -> {
                        pc += ZERO[OpNumber.FIELD];
                        stack[fp + code[pc + 1]] = words[(int) (stack[fp + code[pc + 2]] >>> 3) + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_FIELD -> {
                        pc += ZERO[OpNumber.SET_FIELD];
                        VarHandle.loadLoadFence();
                        if (!state.trySetField(
                                words, stack[fp + code[pc + 1]], code[pc + 2], stack[fp + code[pc + 3]])) {
                            break dispatch;
                        }
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_RAW_FIELD -> {
                        pc += ZERO[OpNumber.SET_RAW_FIELD];
                        words[(int) (stack[fp + code[pc + 1]] >>> 3) + code[pc + 2]] = stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.OFFSET_REF -> {
                        pc += ZERO[OpNumber.OFFSET_REF];
                        words[(int) (stack[fp + code[pc + 1]] >>> 3)] += code[pc + 2];
                        pc += 3;
                        continue;
                    }
                    case OpNumber.BLOCK1 -> {
                        pc += ZERO[OpNumber.BLOCK1];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] =
                                Semantics.block1(state, words, code[pc + 2], stack[fp + code[pc + 3]]);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.BLOCK2 -> {
                        pc += ZERO[OpNumber.BLOCK2];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = Semantics.block2(
                                state, words, code[pc + 2], stack[fp + code[pc + 3]], stack[fp + code[pc + 4]]);
                        pc += 5;
                        continue;
                    }
                    case OpNumber.BLOCK3 -> {
                        pc += ZERO[OpNumber.BLOCK3];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = Semantics.block3(
                                state,
                                words,
                                code[pc + 2],
                                stack[fp + code[pc + 3]],
                                stack[fp + code[pc + 4]],
                                stack[fp + code[pc + 5]]);
                        pc += 6;
                        continue;
                    }
                    case OpNumber.BLOCK -> {
                        pc += ZERO[OpNumber.BLOCK];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        int block = Semantics.allocate(state, words, code[pc + 2]);
                        fill(words, block, stack, fp, code, pc + 3);
                        stack[fp + code[pc + 1]] = (long) block << 3;
                        pc += 4 + code[pc + 3];
                        continue;
                    }
                    case OpNumber.CLOSURE -> {
                        pc += ZERO[OpNumber.CLOSURE];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        int closure = Semantics.allocate(state, words, code[pc + 3] + 2 << 10 | Tag.CLOSURE);
                        words[closure] = (long) ~code[pc + 2] << 32;
                        words[closure + 1] = Closures.SIMPLE_INFO;
                        fill(words, closure + 2, stack, fp, code, pc + 3);
                        stack[fp + code[pc + 1]] = (long) closure << 3;
                        pc += 4 + code[pc + 3];
                        continue;
                    }
                    case OpNumber.BOX_INTEGER -> {
                        pc += ZERO[OpNumber.BOX_INTEGER];
                        VarHandle.loadLoadFence();
                        if (state.top > state.limit) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] =
                                Semantics.boxInteger(state, words, code[pc + 2], stack[fp + code[pc + 3]]);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.ADD -> {
                        pc += ZERO[OpNumber.ADD];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] + stack[fp + code[pc + 3]] - 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SUBTRACT -> {
                        pc += ZERO[OpNumber.SUBTRACT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] - stack[fp + code[pc + 3]] + 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.MULTIPLY -> {
                        pc += ZERO[OpNumber.MULTIPLY];
                        stack[fp + code[pc + 1]] = (stack[fp + code[pc + 2]] - 1) * (stack[fp + code[pc + 3]] >> 1) + 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.DIVIDE -> {
                        pc += ZERO[OpNumber.DIVIDE];
                        long divisor = stack[fp + code[pc + 3]] >> 1;
                        if (divisor == 0) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = (stack[fp + code[pc + 2]] >> 1) / divisor << 1 | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.MODULO -> {
                        pc += ZERO[OpNumber.MODULO];
                        long divisor = stack[fp + code[pc + 3]] >> 1;
                        if (divisor == 0) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = (stack[fp + code[pc + 2]] >> 1) % divisor << 1 | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.AND -> {
                        pc += ZERO[OpNumber.AND];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] & stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.OR -> {
                        pc += ZERO[OpNumber.OR];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] | stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.XOR -> {
                        pc += ZERO[OpNumber.XOR];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] ^ stack[fp + code[pc + 3]] | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SHIFT_LEFT -> {
                        pc += ZERO[OpNumber.SHIFT_LEFT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] - 1 << (stack[fp + code[pc + 3]] >> 1) | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SHIFT_RIGHT -> {
                        pc += ZERO[OpNumber.SHIFT_RIGHT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] >>> (stack[fp + code[pc + 3]] >> 1) | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SHIFT_RIGHT_SIGNED -> {
                        pc += ZERO[OpNumber.SHIFT_RIGHT_SIGNED];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] >> (stack[fp + code[pc + 3]] >> 1) | 1;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.ADD_CONSTANT -> {
                        pc += ZERO[OpNumber.ADD_CONSTANT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] + code[pc + 3];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SUBTRACT_FROM_CONSTANT -> {
                        pc += ZERO[OpNumber.SUBTRACT_FROM_CONSTANT];
                        stack[fp + code[pc + 1]] = code[pc + 3] - stack[fp + code[pc + 2]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.AND_CONSTANT -> {
                        pc += ZERO[OpNumber.AND_CONSTANT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] & code[pc + 3];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_ADD -> {
                        pc += ZERO[OpNumber.RAW_ADD];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] + stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_SUBTRACT -> {
                        pc += ZERO[OpNumber.RAW_SUBTRACT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] - stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_MULTIPLY -> {
                        pc += ZERO[OpNumber.RAW_MULTIPLY];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] * stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_DIVIDE -> {
                        pc += ZERO[OpNumber.RAW_DIVIDE];
                        long divisor = stack[fp + code[pc + 3]];
                        if (divisor == 0) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] / divisor;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_MODULO -> {
                        pc += ZERO[OpNumber.RAW_MODULO];
                        long divisor = stack[fp + code[pc + 3]];
                        if (divisor == 0) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] % divisor;
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_XOR -> {
                        pc += ZERO[OpNumber.RAW_XOR];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] ^ stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_SHIFT_LEFT -> {
                        pc += ZERO[OpNumber.RAW_SHIFT_LEFT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] << (stack[fp + code[pc + 3]] >> 1);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_SHIFT_RIGHT -> {
                        pc += ZERO[OpNumber.RAW_SHIFT_RIGHT];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] >>> (stack[fp + code[pc + 3]] >> 1);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.RAW_SHIFT_RIGHT_SIGNED -> {
                        pc += ZERO[OpNumber.RAW_SHIFT_RIGHT_SIGNED];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] >> (stack[fp + code[pc + 3]] >> 1);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.NARROW -> {
                        pc += ZERO[OpNumber.NARROW];
                        stack[fp + code[pc + 1]] = (int) stack[fp + code[pc + 2]];
                        pc += 3;
                        continue;
                    }
                    case OpNumber.TAG -> {
                        pc += ZERO[OpNumber.TAG];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] << 1 | 1;
                        pc += 3;
                        continue;
                    }
                    case OpNumber.UNTAG -> {
                        pc += ZERO[OpNumber.UNTAG];
                        stack[fp + code[pc + 1]] = stack[fp + code[pc + 2]] >> 1;
                        pc += 3;
                        continue;
                    }
                    case OpNumber.FLOAT_ADD -> {
                        pc += ZERO[OpNumber.FLOAT_ADD];
                        stack[fp + code[pc + 1]] = doubleToRawLongBits(longBitsToDouble(stack[fp + code[pc + 2]])
                                + longBitsToDouble(stack[fp + code[pc + 3]]));
                        pc += 4;
                        continue;
                    }
                    case OpNumber.FLOAT_SUBTRACT -> {
                        pc += ZERO[OpNumber.FLOAT_SUBTRACT];
                        stack[fp + code[pc + 1]] = doubleToRawLongBits(longBitsToDouble(stack[fp + code[pc + 2]])
                                - longBitsToDouble(stack[fp + code[pc + 3]]));
                        pc += 4;
                        continue;
                    }
                    case OpNumber.FLOAT_MULTIPLY -> {
                        pc += ZERO[OpNumber.FLOAT_MULTIPLY];
                        stack[fp + code[pc + 1]] = doubleToRawLongBits(longBitsToDouble(stack[fp + code[pc + 2]])
                                * longBitsToDouble(stack[fp + code[pc + 3]]));
                        pc += 4;
                        continue;
                    }
                    case OpNumber.FLOAT_DIVIDE -> {
                        pc += ZERO[OpNumber.FLOAT_DIVIDE];
                        stack[fp + code[pc + 1]] = doubleToRawLongBits(longBitsToDouble(stack[fp + code[pc + 2]])
                                / longBitsToDouble(stack[fp + code[pc + 3]]));
                        pc += 4;
                        continue;
                    }
                    case OpNumber.FLOAT_SQUARE_ROOT -> {
                        pc += ZERO[OpNumber.FLOAT_SQUARE_ROOT];
                        stack[fp + code[pc + 1]] =
                                doubleToRawLongBits(Math.sqrt(longBitsToDouble(stack[fp + code[pc + 2]])));
                        pc += 3;
                        continue;
                    }
                    case OpNumber.FLOAT_OF_INT -> {
                        pc += ZERO[OpNumber.FLOAT_OF_INT];
                        stack[fp + code[pc + 1]] = doubleToRawLongBits((double) (stack[fp + code[pc + 2]] >> 1));
                        pc += 3;
                        continue;
                    }
                    case OpNumber.INT_OF_FLOAT -> {
                        pc += ZERO[OpNumber.INT_OF_FLOAT];
                        stack[fp + code[pc + 1]] = Semantics.intOfFloat(stack[fp + code[pc + 2]]);
                        pc += 3;
                        continue;
                    }
                    case OpNumber.COMPARE -> {
                        pc += ZERO[OpNumber.COMPARE];
                        stack[fp + code[pc + 1]] =
                                Semantics.compare(stack[fp + code[pc + 2]], stack[fp + code[pc + 3]], code[pc + 4]);
                        pc += 5;
                        continue;
                    }
                    case OpNumber.COMPARE_UNSIGNED -> {
                        pc += ZERO[OpNumber.COMPARE_UNSIGNED];
                        stack[fp + code[pc + 1]] = Values.ofBool(Semantics.holdsUnsigned(
                                stack[fp + code[pc + 2]], stack[fp + code[pc + 3]], code[pc + 4]));
                        pc += 5;
                        continue;
                    }
                    case OpNumber.COMPARE_FLOAT -> {
                        pc += ZERO[OpNumber.COMPARE_FLOAT];
                        stack[fp + code[pc + 1]] = Values.ofBool(
                                Semantics.holdsFloat(stack[fp + code[pc + 2]], stack[fp + code[pc + 3]], code[pc + 4]));
                        pc += 5;
                        continue;
                    }
                    case OpNumber.COMPARE_POLYMORPHIC -> {
                        pc += ZERO[OpNumber.COMPARE_POLYMORPHIC];
                        long left = stack[fp + code[pc + 2]];
                        long right = stack[fp + code[pc + 3]];
                        if ((left & right & 1) == 0) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = Semantics.compare(left, right, code[pc + 4]);
                        pc += 5;
                        continue;
                    }
                    case OpNumber.IS_INT -> {
                        pc += ZERO[OpNumber.IS_INT];
                        stack[fp + code[pc + 1]] = (stack[fp + code[pc + 2]] & 1) << 1 | 1;
                        pc += 3;
                        continue;
                    }
                    case OpNumber.ARRAY_LENGTH -> {
                        pc += ZERO[OpNumber.ARRAY_LENGTH];
                        stack[fp + code[pc + 1]] = Semantics.arrayLength(words, stack[fp + code[pc + 2]]);
                        pc += 3;
                        continue;
                    }
                    case OpNumber.ELEMENT -> {
                        pc += ZERO[OpNumber.ELEMENT];
                        stack[fp + code[pc + 1]] =
                                words[(int) (stack[fp + code[pc + 2]] >>> 3) + (int) (stack[fp + code[pc + 3]] >> 1)];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.CHECKED_ELEMENT -> {
                        pc += ZERO[OpNumber.CHECKED_ELEMENT];
                        long array = stack[fp + code[pc + 2]];
                        long index = stack[fp + code[pc + 3]];
                        if (!Semantics.hasElement(words, array, index)) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = words[(int) (array >>> 3) + (int) (index >> 1)];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.GENERIC_ELEMENT -> {
                        pc += ZERO[OpNumber.GENERIC_ELEMENT];
                        long array = stack[fp + code[pc + 2]];
                        long index = stack[fp + code[pc + 3]];
                        if (!Semantics.hasValueElement(words, array, index)) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = words[(int) (array >>> 3) + (int) (index >> 1)];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_ELEMENT -> {
                        pc += ZERO[OpNumber.SET_ELEMENT];
                        VarHandle.loadLoadFence();
                        if (!state.trySetField(
                                words,
                                stack[fp + code[pc + 1]],
                                (int) (stack[fp + code[pc + 2]] >> 1),
                                stack[fp + code[pc + 3]])) {
                            break dispatch;
                        }
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_CHECKED_ELEMENT -> {
                        pc += ZERO[OpNumber.SET_CHECKED_ELEMENT];
                        VarHandle.loadLoadFence();
                        long array = stack[fp + code[pc + 1]];
                        long index = stack[fp + code[pc + 2]];
                        if (!Semantics.hasElement(words, array, index)) {
                            break dispatch;
                        }
                        if (!state.trySetField(words, array, (int) (index >> 1), stack[fp + code[pc + 3]])) {
                            break dispatch;
                        }
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_GENERIC_ELEMENT -> {
                        pc += ZERO[OpNumber.SET_GENERIC_ELEMENT];
                        VarHandle.loadLoadFence();
                        long array = stack[fp + code[pc + 2]];
                        long index = stack[fp + code[pc + 3]];
                        if (!Semantics.hasValueElement(words, array, index)) {
                            break dispatch;
                        }
                        if (!state.trySetField(words, array, (int) (index >> 1), stack[fp + code[pc + 4]])) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = Values.UNIT;
                        pc += 5;
                        continue;
                    }
                    case OpNumber.SET_RAW_ELEMENT -> {
                        pc += ZERO[OpNumber.SET_RAW_ELEMENT];
                        words[(int) (stack[fp + code[pc + 1]] >>> 3) + (int) (stack[fp + code[pc + 2]] >> 1)] =
                                stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_CHECKED_RAW_ELEMENT -> {
                        pc += ZERO[OpNumber.SET_CHECKED_RAW_ELEMENT];
                        long array = stack[fp + code[pc + 1]];
                        long index = stack[fp + code[pc + 2]];
                        if (!Semantics.hasElement(words, array, index)) {
                            break dispatch;
                        }
                        words[(int) (array >>> 3) + (int) (index >> 1)] = stack[fp + code[pc + 3]];
                        pc += 4;
                        continue;
                    }
                    case OpNumber.STRING_LENGTH -> {
                        pc += ZERO[OpNumber.STRING_LENGTH];
                        stack[fp + code[pc + 1]] = Semantics.stringLength(words, stack[fp + code[pc + 2]]);
                        pc += 3;
                        continue;
                    }
                    case OpNumber.BYTE -> {
                        pc += ZERO[OpNumber.BYTE];
                        stack[fp + code[pc + 1]] =
                                Semantics.getByte(words, stack[fp + code[pc + 2]], stack[fp + code[pc + 3]]);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.CHECKED_BYTE -> {
                        pc += ZERO[OpNumber.CHECKED_BYTE];
                        long string = stack[fp + code[pc + 2]];
                        long index = stack[fp + code[pc + 3]];
                        if (!Semantics.hasByte(words, string, index)) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = Semantics.getByte(words, string, index);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_BYTE -> {
                        pc += ZERO[OpNumber.SET_BYTE];
                        VarHandle.loadLoadFence();
                        if (state.isParallel()) {
                            break dispatch;
                        }
                        Strings.setAlone(
                                words,
                                stack[fp + code[pc + 1]],
                                stack[fp + code[pc + 2]] >> 1,
                                (int) stack[fp + code[pc + 3]] >> 1);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.SET_CHECKED_BYTE -> {
                        pc += ZERO[OpNumber.SET_CHECKED_BYTE];
                        VarHandle.loadLoadFence();
                        long string = stack[fp + code[pc + 1]];
                        long index = stack[fp + code[pc + 2]];
                        if (!Semantics.hasByte(words, string, index)) {
                            break dispatch;
                        }
                        if (state.isParallel()) {
                            break dispatch;
                        }
                        Strings.setAlone(words, string, index >> 1, (int) stack[fp + code[pc + 3]] >> 1);
                        pc += 4;
                        continue;
                    }
                    case OpNumber.JUMP -> {
                        pc += ZERO[OpNumber.JUMP];
                        pc += code[pc + 1];
                        continue;
                    }
                    case OpNumber.IF_EQUAL -> {
                        pc += ZERO[OpNumber.IF_EQUAL];
                        pc += stack[fp + code[pc + 1]] == stack[fp + code[pc + 2]] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_NOT_EQUAL -> {
                        pc += ZERO[OpNumber.IF_NOT_EQUAL];
                        pc += stack[fp + code[pc + 1]] != stack[fp + code[pc + 2]] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_LESS -> {
                        pc += ZERO[OpNumber.IF_LESS];
                        pc += stack[fp + code[pc + 1]] < stack[fp + code[pc + 2]] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_LESS_OR_EQUAL -> {
                        pc += ZERO[OpNumber.IF_LESS_OR_EQUAL];
                        pc += stack[fp + code[pc + 1]] <= stack[fp + code[pc + 2]] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_EQUAL_CONSTANT -> {
                        pc += ZERO[OpNumber.IF_EQUAL_CONSTANT];
                        pc += stack[fp + code[pc + 1]] == code[pc + 2] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_NOT_EQUAL_CONSTANT -> {
                        pc += ZERO[OpNumber.IF_NOT_EQUAL_CONSTANT];
                        pc += stack[fp + code[pc + 1]] != code[pc + 2] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_LESS_CONSTANT -> {
                        pc += ZERO[OpNumber.IF_LESS_CONSTANT];
                        pc += stack[fp + code[pc + 1]] < code[pc + 2] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_GREATER_CONSTANT -> {
                        pc += ZERO[OpNumber.IF_GREATER_CONSTANT];
                        pc += stack[fp + code[pc + 1]] > code[pc + 2] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.IF_UNSIGNED -> {
                        pc += ZERO[OpNumber.IF_UNSIGNED];
                        pc += Semantics.holdsUnsigned(stack[fp + code[pc + 1]], stack[fp + code[pc + 2]], code[pc + 3])
                                ? code[pc + 4]
                                : 5;
                        continue;
                    }
                    case OpNumber.IF_FLOAT -> {
                        pc += ZERO[OpNumber.IF_FLOAT];
                        pc += Semantics.holdsFloat(stack[fp + code[pc + 1]], stack[fp + code[pc + 2]], code[pc + 3])
                                ? code[pc + 4]
                                : 5;
                        continue;
                    }
                    case OpNumber.IF_LOW_BIT -> {
                        pc += ZERO[OpNumber.IF_LOW_BIT];
                        pc += ((int) stack[fp + code[pc + 1]] & 1) == code[pc + 2] ? code[pc + 3] : 4;
                        continue;
                    }
                    case OpNumber.NEXT -> {
                        pc += ZERO[OpNumber.NEXT];
                        long counter = stack[fp + code[pc + 1]];
                        stack[fp + code[pc + 1]] = counter + code[pc + 3];
                        VarHandle.loadLoadFence();
                        // The loop starts with a POLL, which is skipped unless it would stop.
                        int skip = ~(state.limit - state.top | --state.turns) >>> 31;
                        pc += counter != stack[fp + code[pc + 2]] ? code[pc + 4] + skip : 5;
                        continue;
                    }
                    case OpNumber.SWITCH -> {
                        pc += ZERO[OpNumber.SWITCH];
                        long value = stack[fp + code[pc + 1]];
                        int entry = (value & 1) != 0
                                ? (int) (value >> 1)
                                : code[pc + 2] + ((int) words[(int) (value >>> 3) - 1] & 0xFF);
                        if (entry < 0 || entry >= code[pc + 3]) {
                            break dispatch;
                        }
                        pc += code[pc + 4 + entry];
                        continue;
                    }
                    case OpNumber.APPLY1 -> {
                        pc += ZERO[OpNumber.APPLY1];
                        fp += ZERO[OpNumber.APPLY1];
                        callee = stack[fp + code[pc + 2]];
                        long first = stack[fp + code[pc + 3]];
                        long link = (long) fp << 32 | pc + 4;
                        fp += code[pc + 1];
                        stack[fp] = link;
                        stack[fp + Frame.HEADER] = first;
                        arguments = 1;
                    }
                    case OpNumber.APPLY2 -> {
                        pc += ZERO[OpNumber.APPLY2];
                        fp += ZERO[OpNumber.APPLY2];
                        callee = stack[fp + code[pc + 2]];
                        long first = stack[fp + code[pc + 3]];
                        long second = stack[fp + code[pc + 4]];
                        long link = (long) fp << 32 | pc + 5;
                        fp += code[pc + 1];
                        stack[fp] = link;
                        stack[fp + Frame.HEADER + 1] = first;
                        stack[fp + Frame.HEADER] = second;
                        arguments = 2;
                    }
                    case OpNumber.APPLY3 -> {
                        pc += ZERO[OpNumber.APPLY3];
                        fp += ZERO[OpNumber.APPLY3];
                        callee = stack[fp + code[pc + 2]];
                        long first = stack[fp + code[pc + 3]];
                        long second = stack[fp + code[pc + 4]];
                        long third = stack[fp + code[pc + 5]];
                        long link = (long) fp << 32 | pc + 6;
                        fp += code[pc + 1];
                        stack[fp] = link;
                        stack[fp + Frame.HEADER + 2] = first;
                        stack[fp + Frame.HEADER + 1] = second;
                        stack[fp + Frame.HEADER] = third;
                        arguments = 3;
                    }
                    case OpNumber.APPLY -> {
                        pc += ZERO[OpNumber.APPLY];
                        fp += ZERO[OpNumber.APPLY];
                        callee = stack[fp + code[pc + 2]];
                        arguments = code[pc + 3];
                        long link = (long) fp << 32 | pc + 4;
                        fp += code[pc + 1];
                        stack[fp] = link;
                    }
                    case OpNumber.TAIL_APPLY1 -> {
                        pc += ZERO[OpNumber.TAIL_APPLY1];
                        fp += ZERO[OpNumber.TAIL_APPLY1];
                        callee = stack[fp + code[pc + 1]];
                        long first = stack[fp + code[pc + 2]];
                        stack[fp + Frame.HEADER] = first;
                        arguments = 1;
                    }
                    case OpNumber.TAIL_APPLY2 -> {
                        pc += ZERO[OpNumber.TAIL_APPLY2];
                        fp += ZERO[OpNumber.TAIL_APPLY2];
                        callee = stack[fp + code[pc + 1]];
                        long first = stack[fp + code[pc + 2]];
                        long second = stack[fp + code[pc + 3]];
                        stack[fp + Frame.HEADER + 1] = first;
                        stack[fp + Frame.HEADER] = second;
                        arguments = 2;
                    }
                    case OpNumber.TAIL_APPLY3 -> {
                        pc += ZERO[OpNumber.TAIL_APPLY3];
                        fp += ZERO[OpNumber.TAIL_APPLY3];
                        callee = stack[fp + code[pc + 1]];
                        long first = stack[fp + code[pc + 2]];
                        long second = stack[fp + code[pc + 3]];
                        long third = stack[fp + code[pc + 4]];
                        stack[fp + Frame.HEADER + 2] = first;
                        stack[fp + Frame.HEADER + 1] = second;
                        stack[fp + Frame.HEADER] = third;
                        arguments = 3;
                    }
                    case OpNumber.TAIL_APPLY -> {
                        pc += ZERO[OpNumber.TAIL_APPLY];
                        callee = stack[fp + code[pc + 1]];
                        arguments = code[pc + 2];
                    }
                    case OpNumber.RETURN -> {
                        pc += ZERO[OpNumber.RETURN];
                        long link = stack[fp];
                        stack[fp] = stack[fp + code[pc + 1]];
                        fp = (int) (link >> 32);
                        pc = (int) link;
                        continue;
                    }
                    case OpNumber.METHOD -> {
                        pc += ZERO[OpNumber.METHOD];
                        int table = (int) (words[(int) (stack[fp + code[pc + 2]] >>> 3)] >>> 3);
                        VarHandle.loadLoadFence();
                        int place = state.methodCache[code[pc + 4]] + MethodCache.FIRST_LABEL;
                        if (!Semantics.isLabelAt(words, table, place, stack[fp + code[pc + 3]])) {
                            break dispatch;
                        }
                        stack[fp + code[pc + 1]] = words[table + place - 1];
                        pc += 5;
                        continue;
                    }
                    case OpNumber.POLL -> {
                        pc += ZERO[OpNumber.POLL];
                        VarHandle.loadLoadFence();
                        if ((state.limit - state.top | --state.turns) < 0) {
                            break dispatch;
                        }
                        pc += 1;
                        continue;
                    }
                    case OpNumber.COUNT -> {
                        pc += ZERO[OpNumber.COUNT];
                        VarHandle.loadLoadFence();
                        int left = state.counters[code[pc + 1]];
                        if (left == 0) {
                            break dispatch;
                        }
                        if (left > 0) {
                            state.counters[code[pc + 1]] = left - 1;
                        }
                        pc += 2;
                        continue;
                    }
                    case OpNumber.LEAVE, OpNumber.PRIMITIVE -> {
                        // Named so that C1 finds them early.
                        break dispatch;
                    }
                    default -> {
                        break dispatch;
                    }
                }
                // Only calls come here, with the arguments and the link in place.
                stack[fp + Frame.ENV] = callee;
                long target = state.targets[~(int) (words[(int) (callee >>> 3)] >> 32)];
                // This fence also keeps the callee's code from being read before its target.
                VarHandle.loadLoadFence();
                if ((int) target != arguments
                        || (state.lastUsualFrame - fp | state.limit - state.top | --state.turns) < 0) {
                    return arguments;
                }
                pc = (int) (target >> 32);
            }

        } finally {
            // Also after a fault, whose message says where it was.
            Fiber fiber = state.stack().fiber;
            fiber.fp = fp;
            fiber.pc = pc;
        }
        return STOPPED;
    }

    /** Copies the slots that are listed in the code from this index on, after their count, into the heap. */
    private static void fill(long[] words, int field, long[] stack, int fp, int[] code, int list) {
        for (int index = code[list]; index > 0; index--) {
            words[field + index - 1] = stack[fp + code[list + index]];
        }
    }
}
