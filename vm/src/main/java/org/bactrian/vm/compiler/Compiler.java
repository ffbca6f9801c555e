package org.bactrian.vm.compiler;

import java.util.List;
import org.bactrian.gc.statistics.FlightRecording;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.compiler.Compilation.Exemption;
import org.bactrian.vm.compiler.Compilation.Generated;
import org.bactrian.vm.compiler.emit.ClassEmitter;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CallBudget;
import org.bactrian.vm.exec.Entry;

/** Compiles a region to a class of its own. */
public final class Compiler {
    /** HotSpot does not compile a longer method, and interprets it much more slowly than we would. */
    private static final int MAX_METHOD_BYTES = 8000;

    /** More than fit in such a method, and too few to reach the class file's own limit. */
    private static final int MAX_INSTRUCTIONS = 800;

    private Compiler() {}

    public static Compilation compile(Region region) {
        Object event = FlightRecording.isOn() ? CompilationEvent.start() : null;
        Compilation compilation = generate(region);
        if (event != null) {
            CompilationEvent.finish(event, region, compilation);
        }
        return compilation;
    }

    private static Compilation generate(Region region) {
        if (region.arity() > Entry.MAX_ARGUMENTS) {
            return Exemption.TOO_MANY_PARAMETERS;
        }
        FlowGraph graph = new FlowGraph(region);
        if (graph.allocation() > CallBudget.MAX_ALLOCATION) {
            return Exemption.ALLOCATES_TOO_MUCH;
        }
        if (isSurelyTooLong(region, graph)) {
            return Exemption.TOO_LONG;
        }
        ClassEmitter emitted = new ClassEmitter(region, graph);
        return emitted.methodBytes() < MAX_METHOD_BYTES
                ? new Generated(emitted.bytes(), emitted.departures())
                : Exemption.TOO_LONG;
    }

    /** Each operand takes a byte at least, and so does each slot that a departure saves. */
    private static boolean isSurelyTooLong(Region region, FlowGraph graph) {
        List<Instruction> instructions = graph.compiled();
        // A loop saves only the slots that it writes.
        int mostSaved = region.isLoop() ? Frame.USUAL_SIZE : Integer.MAX_VALUE;
        int operands = 0;
        for (Instruction instruction : instructions) {
            operands += instruction.next() - instruction.offset();
            operands += instruction.site() == null
                    ? 0
                    : Math.min(graph.liveAt(instruction.offset()).cardinality(), mostSaved);
        }
        return instructions.size() > MAX_INSTRUCTIONS || operands > MAX_METHOD_BYTES;
    }
}
