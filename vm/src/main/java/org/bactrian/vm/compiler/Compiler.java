package org.bactrian.vm.compiler;

import org.bactrian.gc.statistics.FlightRecording;
import org.bactrian.vm.compiler.emit.ClassEmitter;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.compiler.jvm.ClassTooLarge;
import org.bactrian.vm.exec.CompiledCode;

/** Compiles a region to a class of its own. */
public final class Compiler {
    private Compiler() {}

    /**
     * The class file of a subclass of {@link CompiledCode}. It depends on nothing but the program's file.
     *
     * @throws ClassTooLarge for a function of tens of thousands of instructions, at the least
     */
    public static byte[] compile(Region region) {
        Object event = FlightRecording.isOn() ? CompilationEvent.start() : null;
        byte[] bytes = generate(region);
        if (event != null) {
            CompilationEvent.finish(event, region, bytes.length);
        }
        return bytes;
    }

    private static byte[] generate(Region region) {
        FlowGraph graph = new FlowGraph(region, true);
        byte[] whole = new ClassEmitter(graph).whole();
        if (whole == null && graph.hasInlined()) {
            graph = new FlowGraph(region, false);
            whole = new ClassEmitter(graph).whole();
        }
        return whole != null ? whole : new ClassEmitter(graph).inParts();
    }
}
