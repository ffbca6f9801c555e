package org.bactrian.vm.compiler.ir;

import java.util.List;
import java.util.Objects;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.NewBlock;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.link.DirectCall;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link FlowGraph}. It means what its {@link Op} means in register code, but for these:
 *
 * <ul>
 *   <li>{@link #LABEL} does nothing, and is the target of jumps;
 *   <li>{@link #EXIT} leaves a loop, and its constant bounds the depth of the stack there;
 *   <li>a call of any op may have any number of arguments.
 * </ul>
 */
public final class Node {
    public static final int NONE = Instruction.NO_RESULT;
    public static final Op LABEL = Op.COUNT;
    public static final Op EXIT = Op.LEAVE;

    private static final int[] NO_SLOTS = {};
    private static final Node[] NO_TARGETS = {};

    /** Where an exception goes on, and the slot that it is put in. */
    public record Catch(Node label, int slot) {}

    public final Op op;

    /** The frame and the instruction at which the interpreter would be. */
    public final Activation activation;

    public final Instruction origin;

    /** Its place in its graph. */
    public int index;

    public int result = NONE;
    public int[] sources = NO_SLOTS;

    /** Its first constant, whole even if that is wide. */
    public long constant;

    /** The field of a {@link Op#GLOBAL_FIELD}, or the integer that the first target of a {@link Op#SWITCH} is for. */
    public int secondConstant;

    public Node[] targets = NO_TARGETS;
    public @Nullable Catch handler;

    /** The number of the function that it calls, if that is known. */
    public int callee = NONE;

    /** Whether compiled code unwinds here, and leaves the instruction to the interpreter. */
    public boolean stops;

    /** If compiled code may unwind here: the slots that the interpreter may still read, in ascending order. */
    public int[] live = NO_SLOTS;

    /** Those of them whose blocks have not been made. */
    public List<VirtualBlock> virtualBlocks = List.of();

    /** The most words that may be allocated after it and before the next poll. */
    public int allocatesLater;

    /** Whether so much is allocated from here on that it must poll first. */
    public boolean pollsFirst;

    /** Whether it only sets its result, so that it can be left out if nothing needs that. */
    boolean isPure;

    /** Whether it passes the closure of an inlined call. */
    boolean passesCallee;

    Node(Op op, Activation activation, Instruction origin) {
        this.op = op;
        this.activation = activation;
        this.origin = origin;
    }

    static Node move(Activation activation, Instruction origin, int result, int source) {
        Node move = pure(Op.MOVE, activation, origin, result);
        move.sources = new int[] {source};
        return move;
    }

    static Node constant(Activation activation, Instruction origin, int result, long word) {
        Node constant = pure(Op.CONSTANT, activation, origin, result);
        constant.constant = word;
        return constant;
    }

    private static Node pure(Op op, Activation activation, Instruction origin, int result) {
        Node node = new Node(op, activation, origin);
        node.result = result;
        node.isPure = true;
        return node;
    }

    /** The node for an instruction, still without its targets and its handler. */
    static Node of(Activation activation, Instruction instruction) {
        Op op = instruction.op();
        boolean isWide = op == Op.WIDE_CONSTANT;
        Node node = new Node(isWide ? Op.CONSTANT : op, activation, instruction);
        int base = activation.base();
        node.result = instruction.result() == NONE ? NONE : base + instruction.result();
        node.sources = base == 0 ? instruction.sources() : instruction.sources().clone();
        for (int index = 0; base != 0 && index < node.sources.length; index++) {
            node.sources[index] += base;
        }
        int[] constants = instruction.constants();
        node.constant = isWide ? instruction.wideConstant() : constants.length > 0 ? constants[0] : 0;
        node.secondConstant = op == Op.GLOBAL_FIELD ? constants[1] : 0;
        node.stops = needsInterpreter(instruction);
        // A move of a slot to itself is what remains of Sys.opaque_identity.
        node.isPure = node.result != NONE
                && !op.hasSite()
                && instruction.targets().length == 0
                && !(op == Op.MOVE && node.result == node.sources[0]);
        return node;
    }

    static boolean needsInterpreter(Instruction instruction) {
        Op op = instruction.op();
        return op.handler() == Op.Handler.DRIVER_ONLY
                || (op == Op.PRIMITIVE && !instruction.primitive().isLeaf() && !mayBeDirect(instruction));
    }

    /** Whether it is a system call, or calls a user's primitive that a machine may have as a {@link DirectCall}. */
    private static boolean mayBeDirect(Instruction primitive) {
        return primitive.primitive().isSystemCall()
                || (primitive.primitive().declaration() == null
                        && primitive.sources().length <= DirectCall.MAX_ARGUMENTS);
    }

    /** Whether it is a call, in tail position or not. */
    public boolean isCall() {
        return op.flow() == Op.Flow.CALLS || op.flow() == Op.Flow.TAIL_CALLS;
    }

    /** Whether it is a call that goes on in another fiber. */
    public static boolean switchesFibers(Op op) {
        return op == Op.RESUME || op == Op.TAIL_RESUME || op == Op.PERFORM || op == Op.REPERFORM;
    }

    public boolean fallsThrough() {
        return op.flow() == Op.Flow.GOES_ON || op.flow() == Op.Flow.CALLS;
    }

    public boolean allocates() {
        return op.effect() == Op.Effect.ALLOCATES;
    }

    /** Whether the interpreter may have to take over here. */
    boolean mayUnwind() {
        return stops || (op.hasSite() && op != LABEL && op.effect() != Op.Effect.MAY_FAIL);
    }

    /** What it makes, if it {@link #allocates}. */
    public NewBlock newBlock() {
        NewBlock block = origin.newBlock();
        return new NewBlock(block.tag(), block.constants(), sources);
    }

    /** The slots that are in use in all the frames before its instruction. */
    public int depth() {
        return origin.site() == null
                ? activation.end()
                : activation.base() + Objects.requireNonNull(origin.site()).depth();
    }
}
