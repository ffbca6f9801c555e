package org.bactrian.loader.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Operand;
import org.bactrian.loader.format.Release;

/**
 * Checks the code of one function by following its control flow, in time proportional to its size.
 *
 * <p>What it accepts has these properties. Every instruction is whole, belongs to the release, and has operands in
 * range. Every path to an instruction brings the same stack depth and the same trap and return frames. No instruction
 * treats a word of such a frame as a value, and no trap frame outlives the function. {@code APPLY} finds the frame of
 * a {@code PUSH_RETADDR} under its arguments, and that frame leads to where the next instruction does. Types are not
 * checked.
 */
public final class Verifier {
    /** The most words that one function may hold on the stack. */
    public static final int MAX_DEPTH = 1 << 24;

    private final int[] code;
    private final int entry;
    private final Release release;
    private final int globalCount;
    private final int primitiveCount;
    private final boolean isToplevel;

    /** The instructions reached so far and those among them that are jumped to, by distance from the entry. */
    private final BitSet reached = new BitSet();

    private final BitSet jumpedTo = new BitSet();

    /** By distance from the entry, the instruction's index in {@link #positions} and the arrays beside it. */
    private int[] indexes = new int[64];

    private int[] positions = new int[32];
    private int[] depths = new int[32];
    private StackFrame[] frames = new StackFrame[32];
    private int count;
    private int maxDepth;

    /** The instruction being checked. */
    private int position;

    private Verifier(int[] code, int entry, Release release, int globalCount, int primitiveCount, boolean isToplevel) {
        this.code = code;
        this.entry = entry;
        this.release = release;
        this.globalCount = globalCount;
        this.primitiveCount = primitiveCount;
        this.isToplevel = isToplevel;
        position = entry;
    }

    /**
     * Checks the function that a {@code CLOSURE} or {@code CLOSUREREC} names. If it begins with {@code GRAB}, that is
     * the first of its instructions, and has all the arguments on the stack already.
     *
     * @throws LoadException if the code is not well formed
     */
    public static FunctionShape verify(int[] code, int entry, Release release, int globalCount, int primitiveCount) {
        Verifier verifier = new Verifier(code, entry, release, globalCount, primitiveCount, false);
        return verifier.run(verifier.arity());
    }

    /**
     * Checks the code at position 0, from an empty stack. Dynlink and the toplevel apply theirs to one argument, which
     * it never reads: the frame size in its {@code RETURN} and tail calls is therefore one more than the depth.
     *
     * @throws LoadException if the code is not well formed
     */
    public static FunctionShape verifyToplevel(int[] code, Release release, int globalCount, int primitiveCount) {
        return new Verifier(code, 0, release, globalCount, primitiveCount, true).run(0);
    }

    /**
     * The instruction at a position.
     *
     * @throws LoadException if the release has no such instruction, or the code ends inside it
     */
    public static Opcode decode(int[] code, int position, Release release) {
        if (!Opcode.exists(code[position])) {
            throw noInstruction(code, position);
        }
        Opcode opcode = Opcode.of(code[position]);
        if (!opcode.isIn(release)) {
            throw damaged(position, opcode + " is not an instruction of OCaml " + release.version());
        }
        if (!opcode.fitsAt(code, position)) {
            throw damaged(position, opcode + " runs past the end of the code");
        }
        return opcode;
    }

    static LoadException damaged(int position, String problem) {
        return new LoadException("the code is damaged at word " + position + ": " + problem);
    }

    /** The complaint about a word that is no opcode. */
    public static LoadException noInstruction(int[] code, int position) {
        return damaged(position, code[position] + " is not an instruction");
    }

    private int arity() {
        require(entry >= 0 && entry < code.length, "a function begins outside the code");
        if (decode(code, entry, release) != Opcode.GRAB) {
            return 1;
        }
        require(entry > 0 && code[entry - 1] == Opcode.RESTART.number(), "GRAB does not follow RESTART");
        require(code[entry + 1] > 0 && code[entry + 1] < MAX_DEPTH, "GRAB has an impossible number of arguments");
        return code[entry + 1] + 1;
    }

    private FunctionShape run(int arity) {
        reach(entry, arity, StackFrame.NONE);
        for (int next = 0; next < count; next++) {
            position = positions[next];
            check(decode(code, position, release), depths[next], frames[next]);
        }
        return shape(arity);
    }

    private void check(Opcode opcode, int depth, StackFrame frame) {
        List<Operand> operands = opcode.operands();
        for (int i = 1; i < opcode.fixedLength(); i++) {
            checkOperand(opcode, operands.get(i - 1), position + i, depth, frame);
        }
        int rest = depth - opcode.pops(code, position, release);
        require(rest >= 0 && rest <= depth, "it takes more than the stack holds");
        int after = rest + opcode.pushes(code, position);
        StackFrame frameAfter = frameAfter(opcode, depth, rest, after, frame);
        int slot = opcode.stackSlot(code, position);
        if (slot >= 0) {
            require(slot < after && frame.below(after - slot).top < after - slot, "that stack slot holds no value");
        }
        for (int i = opcode.tableLength(code, position) - 1; i >= 0; i--) {
            int target = opcode.tableTarget(code, position, i);
            if (opcode == Opcode.SWITCH) {
                jump(target, depth, frame);
            } else {
                require(target >= 0 && target < code.length, "a function begins outside the code");
            }
        }
        if (opcode.fallsThrough()) {
            reach(position + opcode.length(code, position), after, frameAfter);
        }
    }

    private void checkOperand(Opcode opcode, Operand operand, int at, int depth, StackFrame frame) {
        int word = code[at];
        switch (operand) {
            case COUNT, STACK_SLOT, FIELD_INDEX -> require(word >= 0, "an operand is negative");
            case SIZE -> require(word > 0, "a size is not positive");
            case TAG -> require(word >= 0 && word <= 255, "a tag is out of range");
            case GLOBAL -> require(word >= 0 && word < globalCount, "there is no such global");
            case PRIMITIVE -> require(word >= 0 && word < primitiveCount, "there is no such primitive");
            case FUNCTION -> require(at + word >= 0 && at + word < code.length, "a function begins outside the code");
            case FRAME_SIZE -> {
                require(word == (isToplevel ? depth + 1 : depth), "the frame size is not the depth of the stack");
                require(frame.trapTop == 0, "it leaves the function with an exception handler in place");
            }
            case TARGET -> {
                if (opcode == Opcode.PUSH_RETADDR) {
                    require(at + word >= entry && at + word < code.length, "a return address is outside the function");
                } else {
                    jump(at + word, depth, frame);
                }
            }
            case INTEGER, CASE_COUNTS, CACHE -> {}
        }
    }

    /** The innermost frame after an instruction that takes the stack down to one depth and then up to another. */
    private StackFrame frameAfter(Opcode opcode, int depth, int rest, int after, StackFrame frame) {
        switch (opcode) {
            case PUSHTRAP, PUSH_RETADDR -> {
                return new StackFrame(frame, position, depth, after, opcode == Opcode.PUSHTRAP);
            }
            case POPTRAP -> {
                require(frame.isTrap && frame.top == depth, "no trap frame is on top of the stack");
                return frame.outer();
            }
            case APPLY -> {
                require(frame.position >= 0 && !frame.isTrap && frame.base == rest, "APPLY has no return frame");
                require(leadsTo(position + 2, targetAt(frame.position + 1)), "APPLY returns to the wrong place");
                return frame.outer();
            }
            case POP -> {
                // A jump out of an argument abandons the call that was being prepared.
                StackFrame left = frame.below(rest);
                require(left.top <= rest && frame.trapTop <= rest, "POP cuts into a frame");
                return left;
            }
            case GRAB -> require(position == entry && !isToplevel, "GRAB is not at the start of a function");
            case RESTART -> throw damaged(position, "RESTART is inside a function");
            case STOP -> require(isToplevel, "STOP is inside a function");
            default -> {}
        }
        require(rest >= frame.top, "it takes a word of a frame as a value");
        return frame;
    }

    /** Whether the first position is the second, or holds a branch to it. */
    private boolean leadsTo(int from, int to) {
        return from == to
                || (from + 1 < code.length && code[from] == Opcode.BRANCH.number() && targetAt(from + 1) == to);
    }

    private int targetAt(int operand) {
        return operand + code[operand];
    }

    private void jump(int target, int depth, StackFrame frame) {
        reach(target, depth, frame);
        require(target != entry || code[entry] != Opcode.GRAB.number(), "it jumps to GRAB");
        jumpedTo.set(target - entry);
    }

    private void reach(int target, int depth, StackFrame frame) {
        require(target >= entry && target < code.length, "control leaves the function");
        int distance = target - entry;
        if (reached.get(distance)) {
            int index = indexes[distance];
            require(
                    depths[index] == depth && frames[index].position == frame.position,
                    "it leads to an instruction that is also reached with another stack");
            return;
        }
        require(depth <= MAX_DEPTH, "the function needs too much stack");
        if (distance >= indexes.length) {
            indexes = Arrays.copyOf(indexes, isToplevel ? code.length : Math.min(2 * distance, code.length));
        }
        if (count == positions.length) {
            positions = Arrays.copyOf(positions, 2 * count);
            depths = Arrays.copyOf(depths, 2 * count);
            frames = Arrays.copyOf(frames, 2 * count);
        }
        reached.set(distance);
        indexes[distance] = count;
        positions[count] = target;
        depths[count] = depth;
        frames[count++] = frame;
        maxDepth = Math.max(maxDepth, depth);
    }

    private FunctionShape shape(int arity) {
        int[] sortedPositions = new int[count];
        int[] sortedDepths = new int[count];
        boolean[] targets = new boolean[count];
        int distance = -1;
        int end = entry;
        for (int i = 0; i < count; i++) {
            distance = reached.nextSetBit(distance + 1);
            position = entry + distance;
            require(position >= end, "a jump leads into the middle of an instruction");
            end = position + Opcode.of(code[position]).length(code, position);
            sortedPositions[i] = position;
            sortedDepths[i] = depths[indexes[distance]];
            targets[i] = jumpedTo.get(distance);
        }
        return new FunctionShape(arity, maxDepth, sortedPositions, sortedDepths, targets);
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw damaged(position, problem);
        }
    }
}
