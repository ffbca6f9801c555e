package org.bactrian.vm.threads;

import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.loader.format.LoadException;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.vm.interpreter.Faults;
import org.jspecify.annotations.Nullable;

/** Turns whatever unwinds a thread into the machine's ending, so that no Java exception reaches the user. */
final class Failures {
    private Failures() {}

    /** Whether this leaves the machine unable to go on, even when it comes out of a guest's own code. */
    static boolean endsMachine(Throwable thrown) {
        return thrown instanceof Exit
                || thrown instanceof Stopped
                || thrown instanceof FatalError
                || thrown instanceof LoadException
                || thrown instanceof VirtualMachineError;
    }

    /** The thread, if there is one, says where it happened. */
    static Ending endingOf(Throwable thrown, @Nullable VmThread thread) {
        if (thrown instanceof Exit exit) {
            return Ending.exit(exit.code());
        }
        if (thrown instanceof Stopped stopped) {
            return stopped.ending();
        }
        if (thrown instanceof LoadException) {
            return Ending.refusal(String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof OutOfMemoryError) {
            return Ending.fatalError("out of memory: the JVM has reached its limit");
        }
        return Ending.fatalError(describe(thrown) + (thread == null ? "" : where(thread)));
    }

    private static String describe(Throwable thrown) {
        if (thrown instanceof FatalError) {
            return String.valueOf(thrown.getMessage());
        }
        if (thrown instanceof HeapExhaustedException) {
            return "out of memory: " + thrown.getMessage();
        }
        if (thrown instanceof StackOverflowError) {
            return "callbacks are nested too deeply for the Java stack";
        }
        if (thrown instanceof NoClassDefFoundError) {
            return "the JVM cannot load part of Bactrian, perhaps for lack of file descriptors: " + thrown.getMessage();
        }
        return Faults.describeBug(thrown);
    }

    private static String where(VmThread thread) {
        try {
            String place =
                    thread.machine().fragments().describe(thread.executor().position());
            return place.isEmpty() ? "" : "\n  at " + place;
        } catch (RuntimeException | OutOfMemoryError e) {
            // What stopped the machine may have damaged the stack too, and the message matters more than its place.
            return "";
        }
    }
}
