package org.bactrian.vm.interpreter;

import java.util.List;
import org.bactrian.gc.value.FatalError;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.exec.Calls;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Entry;
import org.bactrian.vm.exec.PartialApplication;
import org.bactrian.vm.exec.Semantics;
import org.jspecify.annotations.Nullable;

/**
 * Says whose fault a Java exception is that has come out of running OCaml code.
 *
 * <p>The program's own mistakes, with {@code Obj} or an unsafe operation, show as an index outside the heap or outside the
 * tables of code. Every other exception is a bug in Bactrian, and is reported as one.
 */
public final class Faults {
    /** Where the program's words are used as indexes without a check. */
    private static final List<Class<?>> UNCHECKED =
            List.of(DispatchLoop.class, Semantics.class, Entry.class, PartialApplication.class, Calls.class);

    private static final String HEAP_PACKAGES = "org.bactrian.gc.";

    private Faults() {}

    /** The error that ends a machine, whose heap has so many words, for an exception about an index or a size. */
    static FatalError outOfBounds(RuntimeException thrown, int heapWords) {
        StackTraceElement origin = origin(thrown);
        // Without a stack trace, the JVM has compiled the place and seen it throw before. That takes a wild access.
        boolean isWild = origin == null || isUnchecked(origin) || namesLength(thrown, heapWords);
        FatalError error = new FatalError(
                isWild
                        ? "memory was accessed out of bounds: the code is corrupt, or it misuses Obj or an unsafe operation"
                        : describeBug(thrown));
        error.initCause(thrown);
        return error;
    }

    /** The message for an exception that Bactrian should not have thrown. */
    public static String describeBug(Throwable thrown) {
        StackTraceElement origin = origin(thrown);
        return "internal error in Bactrian: " + thrown + (origin == null ? "" : " in " + origin);
    }

    /** The position of the innermost compiled code in the stack trace, or {@link Site#NO_POSITION}. */
    static int compiledPosition(Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            int position = CompiledCode.positionOf(frame);
            if (position != Site.NO_POSITION) {
                return position;
            }
        }
        return Site.NO_POSITION;
    }

    /** The innermost frame that is not the JDK's. */
    private static @Nullable StackTraceElement origin(Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (!"java.base".equals(frame.getModuleName())) {
                return frame;
            }
        }
        return null;
    }

    private static boolean isUnchecked(StackTraceElement frame) {
        String name = frame.getClassName();
        return CompiledCode.positionOf(frame) != Site.NO_POSITION
                || name.startsWith(HEAP_PACKAGES)
                || UNCHECKED.stream().anyMatch(type -> type.getName().equals(name));
    }

    /** A primitive may index the heap's array itself. The JVM's message then gives that array's length. */
    private static boolean namesLength(RuntimeException thrown, int length) {
        String message = String.valueOf(thrown.getMessage());
        return message.endsWith(" length " + length) || message.endsWith("long[" + length + "]");
    }
}
