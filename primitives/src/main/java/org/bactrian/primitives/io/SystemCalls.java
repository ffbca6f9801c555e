package org.bactrian.primitives.io;

import java.util.function.Supplier;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.os.Errno;
import org.bactrian.primitives.os.SystemError;
import org.jspecify.annotations.Nullable;

/** Makes system calls for the standard library: other threads go on meanwhile, and a failure is a {@code Sys_error}. */
public final class SystemCalls {
    private SystemCalls() {}

    public static <T> T call(Machine machine, Supplier<T> action) {
        return call(machine, null, action);
    }

    /** @param subject what the message names before the error's text */
    public static <T> T call(Machine machine, @Nullable String subject, Supplier<T> action) {
        try {
            return restarting(machine, action);
        } catch (SystemError error) {
            machine.checkStopped();
            throw Raise.sysError(subject == null ? error.text() : subject + ": " + error.text());
        }
    }

    public static void run(Machine machine, Runnable action) {
        run(machine, null, action);
    }

    public static void run(Machine machine, @Nullable String subject, Runnable action) {
        call(machine, subject, () -> {
            action.run();
            return true;
        });
    }

    /** Runs an action that may block. Handlers run for the signals that came before it, or that made it fail. */
    public static <T> T restarting(Machine machine, Supplier<T> action) {
        while (true) {
            try {
                return machine.blocking(action);
            } catch (SystemError error) {
                if (error.isInterruption() || error.is(Errno.EPIPE)) {
                    machine.poll();
                }
                if (!error.isRestart()) {
                    throw error;
                }
            }
        }
    }

    static Raise sysError(Machine machine, SystemError error) {
        machine.checkStopped();
        return Raise.sysError(error.text());
    }
}
