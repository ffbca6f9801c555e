package org.bactrian.vm.compiler;

import java.lang.constant.ClassDesc;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;

/**
 * One machine's compiled code, which the JVM unloads with it. A class is named for the pc of its first instruction, and
 * its line numbers count on from there, so that a Java stack trace says where in the register code a fault lies.
 */
public final class GeneratedClasses extends ClassLoader {
    private static final String PREFIX = "ocaml.Code";

    public GeneratedClasses() {
        super(GeneratedClasses.class.getClassLoader());
    }

    static ClassDesc nameOf(Region region) {
        return ClassDesc.of(PREFIX + region.entry());
    }

    /** The pc of the innermost compiled code in the stack trace, or -1 if there is none. */
    public static int pcOf(Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().startsWith(PREFIX)) {
                return Integer.parseInt(frame.getClassName().substring(PREFIX.length())) + frame.getLineNumber();
            }
        }
        return -1;
    }

    CompiledCode load(byte[] bytes, int arity, Departure[] departures) {
        try {
            return defineClass(null, bytes, 0, bytes.length)
                    .asSubclass(CompiledCode.class)
                    .getConstructor(int.class, Departure[].class)
                    .newInstance(arity, departures);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled class does not load", e);
        }
    }
}
