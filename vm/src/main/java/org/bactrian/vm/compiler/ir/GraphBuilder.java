package org.bactrian.vm.compiler.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/** Turns a region into nodes. It inlines calls as it meets them, and makes a function's tail call of itself a jump. */
final class GraphBuilder {
    /** A larger switch is cut up, so that each piece fits in a method. */
    private static final int MAX_CASES = 256;

    enum Purpose {
        /** To tell the region's {@link Knowledge} what the function makes. No nodes are kept. */
        SURVEY,
        PLAIN,
        INLINING
    }

    private final Region region;
    private final Purpose purpose;
    private final Knowledge knowledge;
    private final List<Instruction> instructions;
    private final Set<Long> refuted = new HashSet<>();
    private final List<Node> nodes = new ArrayList<>();
    private FactFlow flow;
    private @Nullable InliningPolicy policy;
    private boolean hasInlined;

    GraphBuilder(Region region, Purpose purpose) {
        this.region = region;
        this.purpose = purpose;
        Translation translation = region.translation();
        // Code that boxes at once runs only after Gc.Memprof has stopped, and its slots have not been surveyed.
        knowledge = translation.isBoxing() ? new Knowledge() : region.knowledge();
        int end = region.isLoop() ? translation.endOfLoop(region.entry()) : translation.length();
        instructions = translation.instructions(region.entry(), end);
        flow = newFlow();
    }

    private FactFlow newFlow() {
        SlotFacts first;
        if (region.isLoop()) {
            first = knowledge.atLoop(region.function(), instructions.get(1).constant());
        } else {
            first = new SlotFacts();
            first.set(Frame.ENV, knowledge.closure(region.function()));
        }
        return new FactFlow(knowledge, purpose == Purpose.SURVEY, first, refuted);
    }

    boolean hasInlined() {
        return hasInlined;
    }

    List<Node> build() {
        while (true) {
            policy = purpose == Purpose.INLINING ? new InliningPolicy(knowledge, Inlinee.weigh(instructions)) : null;
            Activation root = new Activation(region.function(), region.translation(), region.position(), 0, null, null);
            Body body = new Body(root, instructions, null, null, null);
            expand(body);
            leaveLoop(body);
            if (flow.isSound()) {
                return nodes;
            }
            nodes.clear();
            hasInlined = false;
            flow = newFlow();
        }
    }

    private void expand(Body body) {
        for (Instruction instruction : body.instructions) {
            Join join = body.existingJoin(instruction.offset());
            if (join != null) {
                bind(join);
                if (join.isLoopHead && instruction.op() != Op.POLL) {
                    // No compiler makes such a loop, but it must not allocate without end.
                    add(new Node(Op.POLL, body.activation, instruction), body.trapOf(instruction));
                }
            }
            if (instruction.offset() == 0) {
                // An inlined function does not poll on entry.
                if (body.depth() == 0) {
                    add(Node.of(body.activation, instruction), null);
                }
                bind(body.head);
            } else if (flow.isReached()) {
                translate(body, instruction);
            }
        }
        if (body.again.facts != null) {
            bind(body.again);
            add(new Node(Op.POLL, body.activation, body.instructions.getFirst()), body.outerTrap);
            jump(body, body.head);
        }
    }

    private void translate(Body body, Instruction instruction) {
        Op op = instruction.op();
        if (op == Op.COUNT) {
            if (purpose == Purpose.SURVEY && instruction.offset() > 1) {
                knowledge.noteLoop(instruction.constant(), flow.facts());
            }
            return;
        }
        Node node = Node.of(body.activation, instruction);
        Body.Trap trap = op.hasSite() ? body.trapOf(instruction) : null;
        if (node.isCall() && !node.stops && !Node.switchesFibers(op)) {
            call(body, node, trap);
        } else if (op == Op.RETURN && body.continuation != null) {
            add(Node.move(body.activation, instruction, body.activation.base(), node.sources[0]), null);
            jump(body, body.continuation);
        } else {
            Join[] targets = new Join[instruction.targets().length];
            for (int index = 0; index < targets.length; index++) {
                targets[index] = body.joinAt(instruction.targets()[index]);
            }
            if (op == Op.SWITCH && targets.length > MAX_CASES) {
                cutSwitch(node, targets);
            } else {
                add(node, trap);
                branch(node, targets);
            }
        }
    }

    private void call(Body body, Node call, Body.@Nullable Trap trap) {
        Activation caller = body.activation;
        boolean isTail = call.op.flow() == Op.Flow.TAIL_CALLS;
        Fact closure = flow.facts().get(call.sources[0]);
        call.callee = closure == null ? Node.NONE : closure.function();
        // Only #trace changes the code of a closure that is running, and the first traced call turns compiled code off.
        if (isTail
                && call.sources[0] == caller.base() + Frame.ENV
                && call.sources.length - 1 == caller.translation().arity()
                && body.head.isBound) {
            pass(call, caller.base(), null);
            jump(body, body.again);
            return;
        }
        Inlinee callee = policy == null || closure == null || call.callee == Node.NONE
                ? null
                : policy.choose(call, closure, flow.facts(), body);
        if (callee != null) {
            inline(body, call, callee, trap);
        } else if (isTail && body.continuation != null) {
            // The callee takes over the inlined frame, so it is that frame's caller that waits for it.
            Node replacement =
                    new Node(Op.APPLY, Objects.requireNonNull(caller.caller()), Objects.requireNonNull(caller.call()));
            replacement.result = caller.base();
            replacement.sources = call.sources;
            replacement.callee = call.callee;
            add(replacement, body.outerTrap);
            jump(body, body.continuation);
        } else {
            add(call, trap);
        }
    }

    private void inline(Body body, Node call, Inlinee callee, Body.@Nullable Trap trap) {
        hasInlined = true;
        Activation caller = body.activation;
        boolean isTail = call.op.flow() == Op.Flow.TAIL_CALLS;
        Activation activation = new Activation(
                callee.function(),
                callee.translation(),
                callee.position(),
                isTail ? caller.base() : call.result,
                isTail ? caller.caller() : caller,
                isTail ? caller.call() : call.origin);
        pass(call, activation.base(), isTail ? body.outerTrap : trap);
        if (isTail) {
            expand(new Body(activation, callee.instructions(), body, body.continuation, body.outerTrap));
        } else {
            Join after = new Join(caller, call.origin);
            expand(new Body(activation, callee.instructions(), body, after, trap));
            bind(after);
        }
    }

    /**
     * Moves a call's closure and arguments, as if all at once, into the frame that starts at this slot. A move that
     * changes nothing is kept too, since the interpreter's call would read its slot. That call may also raise as it
     * enters the function, and so the trap's handler keeps its slots alive.
     */
    private void pass(Node call, int base, Body.@Nullable Trap trap) {
        int[] sources = call.sources.clone();
        int end = base + Frame.HEADER + sources.length - 1;
        int spare = Math.max(end, call.activation.end());
        for (int index = 1; index < sources.length; index++) {
            // The closure moves first, and then the arguments from the highest slot downwards.
            boolean isOverwritten =
                    sources[index] == base + Frame.ENV || (sources[index] > end - index && sources[index] < end);
            if (isOverwritten) {
                add(Node.move(call.activation, call.origin, spare, sources[index]), null);
                sources[index] = spare++;
            }
        }
        Node closure = Node.move(call.activation, call.origin, base + Frame.ENV, sources[0]);
        closure.passesCallee = true;
        add(closure, trap);
        for (int index = 1; index < sources.length; index++) {
            add(Node.move(call.activation, call.origin, end - index, sources[index]), null);
        }
    }

    /** Tests for the blocks first, and then for one run of integers after another. */
    private void cutSwitch(Node whole, Join[] targets) {
        int integers = (int) whole.constant;
        Join blocks = new Join(whole.activation, whole.origin);
        branch(piece(whole, Op.IF_LOW_BIT, 0), blocks);
        for (int first = 0; first == 0 || first < integers; first += MAX_CASES) {
            int end = Math.min(first + MAX_CASES, integers);
            Join rest = new Join(whole.activation, whole.origin);
            if (end < integers) {
                branch(piece(whole, Op.IF_GREATER_CONSTANT, Values.ofInt(end - 1)), rest);
            }
            Node run = piece(whole, Op.SWITCH, end - first);
            run.secondConstant = first;
            branch(run, Arrays.copyOfRange(targets, first, end));
            bind(rest);
        }
        bind(blocks);
        branch(
                piece(whole, Op.SWITCH, 0),
                Arrays.copyOfRange(targets, integers, Math.min(targets.length, integers + MAX_CASES)));
    }

    private Node piece(Node whole, Op op, long constant) {
        Node piece = new Node(op, whole.activation, whole.origin);
        piece.sources = whole.sources;
        piece.constant = constant;
        add(piece, null);
        return piece;
    }

    private void leaveLoop(Body body) {
        Join after = flow.isReached() ? body.joinAt(instructions.getLast().next()) : null;
        if (after != null) {
            jump(body, after);
        }
        for (Join exit : body.exits.values()) {
            bind(exit);
            Node leave = new Node(Node.EXIT, body.activation, exit.label.origin);
            leave.stops = true;
            // The stack is no deeper after a loop's last jump, or at a handler around it, than at its head.
            leave.constant = exit == after || !exit.isJumpedTo ? body.head.label.depth() : body.activation.end();
            add(leave, null);
        }
    }

    private void jump(Body body, Join target) {
        Node jump = new Node(Op.JUMP, body.activation, target.label.origin);
        add(jump, null);
        branch(jump, target);
    }

    private void branch(Node node, Join... targets) {
        if (targets.length > 0) {
            node.targets = new Node[targets.length];
        }
        for (int index = 0; index < targets.length; index++) {
            node.targets[index] = targets[index].label;
            targets[index].isJumpedTo = true;
            flow.jump(targets[index], Integer.MAX_VALUE);
        }
    }

    private void bind(Join join) {
        flow.enter(join);
        if (purpose != Purpose.SURVEY) {
            nodes.add(join.label);
        }
    }

    private void add(Node node, Body.@Nullable Trap trap) {
        if (trap != null) {
            node.handler = new Node.Catch(trap.join().label, trap.slot());
            flow.jump(trap.join(), trap.slot());
        }
        flow.pass(node);
        if (purpose != Purpose.SURVEY) {
            nodes.add(node);
        }
    }
}
