package org.bactrian.vm.compiler;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.util.List;
import org.bactrian.gc.statistics.FlightRecording;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.compiler.emit.MethodEmitter;
import org.bactrian.vm.compiler.emit.Types;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CallBudget;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;
import org.bactrian.vm.exec.Entry;
import org.jspecify.annotations.Nullable;

/** Compiles a region to a class of its own. */
public final class Compiler {
    /** HotSpot does not compile a longer method, and interprets it much more slowly than we would. */
    private static final int MAX_METHOD_BYTES = 8000;

    /** More than fit in such a method, and too few to reach the class file's own limit. */
    private static final int MAX_INSTRUCTIONS = 800;

    private final Region region;
    private final FlowGraph graph;
    private final int arity;
    private Departure[] departures = {};

    private Compiler(Region region) {
        this.region = region;
        graph = new FlowGraph(region);
        arity = region.isLoop() ? 0 : region.function().arity();
    }

    /** Returns null if the region must stay in the interpreter. */
    public static @Nullable CompiledCode compile(Region region, GeneratedClasses classes) {
        Object event = FlightRecording.isOn() ? CompilationEvent.start() : null;
        Compiler compiler = new Compiler(region);
        byte[] bytes = compiler.compile();
        CompiledCode code = bytes == null ? null : classes.load(bytes, compiler.arity, compiler.departures);
        if (event != null) {
            CompilationEvent.finish(event, region, bytes == null ? 0 : bytes.length);
        }
        return code;
    }

    private byte @Nullable [] compile() {
        List<Instruction> instructions = graph.compiled();
        int allocation = 0;
        int operands = 0;
        for (Instruction instruction : instructions) {
            allocation += instruction.allocation();
            operands += instruction.next - instruction.pc + (instruction.site == null ? 0 : liveSlots(instruction));
        }
        if (arity > Entry.MAX_ARGUMENTS
                || allocation > CallBudget.MAX_ALLOCATION
                || instructions.size() > MAX_INSTRUCTIONS
                || operands > MAX_METHOD_BYTES) {
            return null;
        }
        byte[] bytes = generate(allocation);
        return longestMethod(bytes) < MAX_METHOD_BYTES ? bytes : null;
    }

    /** A bound on the slots that a departure saves: a loop saves only those that it writes. */
    private int liveSlots(Instruction instruction) {
        return Math.min(instruction.live.cardinality(), region.isLoop() ? Frame.USUAL_SIZE : Integer.MAX_VALUE);
    }

    private byte[] generate(int allocation) {
        ClassDesc self = GeneratedClasses.nameOf(region);
        return ClassFile.of().build(self, builder -> {
            builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL).withSuperclass(Types.COMPILED_CODE);
            addConstructor(builder);
            builder.withMethodBody(
                    arity == 0 ? "loop" : Types.callName(arity),
                    arity == 0 ? Types.LOOP : Types.call(arity),
                    ClassFile.ACC_PUBLIC,
                    code -> departures = new MethodEmitter(region, graph, self, allocation, code).emit());
        });
    }

    private static void addConstructor(ClassBuilder builder) {
        builder.withMethodBody(
                INIT_NAME,
                Types.CONSTRUCTOR,
                ClassFile.ACC_PUBLIC,
                code -> code.aload(0)
                        .iload(1)
                        .aload(2)
                        .invokespecial(Types.COMPILED_CODE, INIT_NAME, Types.CONSTRUCTOR)
                        .return_());
    }

    private static int longestMethod(byte[] bytes) {
        MethodModel method = ClassFile.of().parse(bytes).methods().getLast();
        return method.findAttribute(Attributes.code()).orElseThrow().codeLength();
    }
}
