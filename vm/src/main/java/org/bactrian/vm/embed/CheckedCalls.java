package org.bactrian.vm.embed;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.threads.ThreadExit;
import org.bactrian.vm.threads.VmThread;

/** Applies what Java says is a function. Unlike compiled OCaml, Java may be wrong about that, or about its arity. */
final class CheckedCalls {
    private CheckedCalls() {}

    /** A safepoint. There is at least one argument. */
    static long apply(VmThread thread, long closure, long[] arguments) {
        Memory memory = thread.memory();
        ExpectedShapes.check(ExpectedShapes.isFunction(memory, closure), "a function", memory, closure);
        int arity = arguments.length == 1 ? 1 : thread.executor().safeArguments(closure);
        if (arguments.length <= arity) {
            return call(thread, closure, arguments);
        }
        try (Root rest = memory.root(memory.tuple(Arrays.copyOfRange(arguments, arity, arguments.length)))) {
            long result = call(thread, closure, Arrays.copyOf(arguments, arity));
            ExpectedShapes.check(
                    ExpectedShapes.isFunction(memory, result), "a function for the other arguments", memory, result);
            long[] others = new long[arguments.length - arity];
            Arrays.setAll(others, i -> memory.field(rest.get(), i));
            return apply(thread, result, others);
        }
    }

    /** Whatever else comes out has skipped OCaml's handlers, so that the program's state cannot be trusted. */
    private static long call(VmThread thread, long closure, long[] arguments) {
        try {
            return thread.call(closure, arguments);
        } catch (Raise | HeapExhaustedException | ThreadExit e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw thread.abort(e);
        }
    }
}
