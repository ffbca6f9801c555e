package org.bactrian.vm.compiler;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.bactrian.vm.compiler.ir.Region;

/** One run of the {@link Compiler}, for JDK Flight Recorder. */
@Name("org.bactrian.Compilation")
@Label("OCaml Compilation")
@Description("The compilation of an OCaml function or loop to a JVM class")
@Category({"Bactrian", "Compiler"})
@StackTrace(false)
final class CompilationEvent extends Event {
    @Label("Position")
    @Description("Where the function starts in the bytecode, as --disassemble shows it")
    int position;

    @Label("Loop")
    boolean loop;

    @Label("Class Size")
    @DataAmount
    int classSize;

    /** The type is {@link Object} so that the JVM has no reason to load this class before the first call. */
    static Object start() {
        CompilationEvent event = new CompilationEvent();
        event.begin();
        return event;
    }

    static void finish(Object started, Region region, int classSize) {
        CompilationEvent event = (CompilationEvent) started;
        event.position = region.position();
        event.loop = region.isLoop();
        event.classSize = classSize;
        event.commit();
    }
}
