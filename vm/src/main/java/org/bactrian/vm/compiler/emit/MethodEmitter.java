package org.bactrian.vm.compiler.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.Departure;

/** Emits the one method of a compiled function or loop. */
final class MethodEmitter {
    /** The fuel for a Java frame without locals. */
    private static final int BASE_COST = 4;

    /** C1 gives each temporary that it spills a word of its own, so a long method has a large frame. */
    private static final int INSTRUCTIONS_PER_FUEL = 8;

    private final Region region;
    private final FlowGraph graph;
    private final List<Instruction> instructions;
    private final CodeBuilder code;
    private final Assembler assembler;
    private final Departures departures;
    private final ArithmeticEmitter arithmetic;
    private final HeapEmitter heap;
    private final CallEmitter calls;
    private final BitSet mentioned = new BitSet();
    private final boolean needsPoll;

    MethodEmitter(Region region, FlowGraph graph, ClassDesc self, CodeBuilder code) {
        this.region = region;
        this.graph = graph;
        this.code = code;
        instructions = graph.compiled();
        BitSet written = new BitSet();
        boolean hasCalls = false;
        for (Instruction instruction : instructions) {
            hasCalls |= FlowGraph.isCall(instruction);
            for (int source : instruction.sources()) {
                mentioned.set(source);
            }
            if (instruction.result() != Instruction.NO_RESULT) {
                written.set(instruction.result());
            }
            if (instruction.trap() != null) {
                written.set(instruction.trap().base());
            }
        }
        mentioned.or(written);

        if (!region.isLoop()) {
            written.set(0, region.translation().frameSize());
        }
        int allocation = graph.allocation();
        needsPoll = hasCalls || allocation > 0;
        assembler = new Assembler(code, region.arity());
        departures = new Departures(assembler, graph, region.translation(), written);
        arithmetic = new ArithmeticEmitter(assembler, departures);
        heap = new HeapEmitter(assembler, departures);
        int frameCost = BASE_COST + mentioned.cardinality() + instructions.size() / INSTRUCTIONS_PER_FUEL;
        calls = new CallEmitter(assembler, departures, region, self, frameCost, allocation);
    }

    Departure[] emit() {
        assembler.reloadWords();
        if (region.isLoop()) {
            loadFrame();
        }
        int firstPosition = region.firstPosition();
        boolean afterSite = true;
        for (Instruction instruction : instructions) {
            code.labelBinding(departures.label(instruction.offset()));
            if (afterSite) {
                // A fault is reported at the next site, so one line serves for all up to there.
                int line = region.translation().positionNear(instruction.offset()) - firstPosition;
                code.lineNumber(Math.clamp(line, 0, Character.MAX_VALUE));
            }
            afterSite = instruction.site() != null;
            if (FlowGraph.needsInterpreter(instruction)) {
                departures.stop(instruction);
                continue;
            }
            emit(instruction);
            if (instruction.fallsThrough() && !graph.isCompiled(instruction.next())) {
                code.goto_(departures.label(instruction.next()));
            }
        }
        assembler.finish();
        return departures.toArray();
    }

    private void loadFrame() {
        BitSet live = graph.liveAt(region.entry());
        for (int slot = mentioned.nextSetBit(0); slot >= 0; slot = mentioned.nextSetBit(slot + 1)) {
            if (live.get(slot)) {
                code.aload(code.parameterSlot(2));
                assembler.budget().l2i();
                assembler.plus(slot).laload();
                assembler.store(slot);
            }
        }
    }

    private void emit(Instruction instruction) {
        switch (instruction.op()) {
            case COUNT -> {}
            case ENTER -> {
                if (needsPoll) {
                    calls.poll(instruction);
                }
            }
            case POLL -> calls.poll(instruction);
            case RETURN -> assembler.load(instruction.source(0)).lreturn();
            case RAISE -> calls.raise(instruction);
            case PRIMITIVE -> calls.primitive(instruction);

            case JUMP -> code.goto_(departures.label(instruction.targets()[0]));
            case SWITCH -> select(instruction);
            default -> {
                Op op = instruction.op();
                if (op.effect() == Op.Effect.USES_PRIMITIVE) {
                    withFallback(instruction);
                } else if (op.effect() == Op.Effect.ALLOCATES) {
                    heap.allocate(instruction.newBlock());
                    assembler.store(instruction.result());
                } else if (op.flow() == Op.Flow.CALLS) {
                    calls.call(instruction);
                } else if (op.flow() == Op.Flow.TAIL_CALLS) {
                    calls.tailCall(instruction);
                } else if (instruction.targets().length > 0) {
                    arithmetic.branch(instruction);
                } else {
                    compute(instruction);
                }
            }
        }
    }

    private void compute(Instruction instruction) {
        switch (instruction.op()) {
            case MOVE -> assembler.load(instruction.source(0));
            case CONSTANT -> code.loadConstant((long) instruction.constant());
            case WIDE_CONSTANT -> code.loadConstant(instruction.wideConstant());
            case SET_GENERIC_ELEMENT -> {
                heap.access(instruction);
                code.loadConstant(Values.UNIT);
            }
            default -> {
                if (!heap.access(instruction)) {
                    arithmetic.compute(instruction);
                }
            }
        }
        if (instruction.result() != Instruction.NO_RESULT) {
            assembler.store(instruction.result());
        }
    }

    /** An instruction that leaves all but its common case to a primitive. */
    private void withFallback(Instruction instruction) {
        int[] sources = instruction.sources();
        if (instruction.op() == Op.COMPARE_POLYMORPHIC) {
            assembler.load(sources);
            code.land().l2i().iconst_1().iand();
        } else {
            heap.read(Types.HAS_VALUE_ELEMENT, sources[0], sources[1]);
        }
        Label fallback = code.newLabel();
        Label done = code.newLabel();
        code.ifeq(fallback);
        compute(instruction);
        code.goto_(done).labelBinding(fallback);
        if (instruction.primitive().isLeaf()) {
            calls.primitive(instruction);
        } else {
            departures.stop(instruction);
        }
        code.labelBinding(done);
    }

    private void select(Instruction instruction) {
        int value = instruction.source(0);
        int integers = instruction.constant();
        int tags = instruction.targets().length - integers;
        Label noMatch = assembler.outOfLine(() -> assembler.call(Types.NO_MATCH).athrow());
        Label block = code.newLabel();
        assembler.load(value).l2i().iconst_1().iand().ifeq(tags > 0 ? block : noMatch);
        assembler.untagged(value).l2i();
        table(instruction.targets(), 0, integers, noMatch);
        if (tags > 0) {
            code.labelBinding(block);
            assembler.field(value, -1).laload().l2i().sipush(0xFF).iand();
            table(instruction.targets(), integers, tags, noMatch);
        }
    }

    private void table(int[] targets, int first, int count, Label noMatch) {
        List<SwitchCase> cases = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            cases.add(SwitchCase.of(index, departures.label(targets[first + index])));
        }
        if (count == 0) {
            code.pop().goto_(noMatch);
        } else {
            code.tableswitch(0, count - 1, noMatch, cases);
        }
    }
}
