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
    @Description("Zero if the code stays in the interpreter")
    @DataAmount
    int classSize;

    @Label("Exemption")
    @Description("The rule by which the code stays in the interpreter, if it does")
    String exemption = "";

    /** The type is {@link Object} so that the JVM has no reason to load this class before the first call. */
    static Object start() {
        CompilationEvent event = new CompilationEvent();
        event.begin();
        return event;
    }

    static void finish(Object started, Region region, Compilation compilation) {
        CompilationEvent event = (CompilationEvent) started;
        event.position = region.position();
        event.loop = region.isLoop();
        event.classSize = compilation instanceof Compilation.Generated generated ? generated.bytes().length : 0;
        event.exemption = compilation instanceof Compilation.Exemption rule ? rule.name() : "";
        event.commit();
    }
}
