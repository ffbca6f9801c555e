package org.bactrian.primitives.io;

import java.util.function.Supplier;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/** Makes system calls for the standard library: other threads go on meanwhile, and a failure is a {@code Sys_error}. */
public final class SystemCalls {
    private SystemCalls() {}

    public static <T> T call(Caller caller, Supplier<T> action) {
        return call(caller, null, action);
    }

    /** @param subject what the message names before the error's text */
    public static <T> T call(Caller caller, @Nullable String subject, Supplier<T> action) {
        try {
            return restarting(caller, action);
        } catch (SystemError error) {
            caller.checkStopped();
            throw Raise.sysError(subject == null ? error.text() : subject + ": " + error.text());
        }
    }

    public static void run(Caller caller, Runnable action) {
        run(caller, null, action);
    }

    public static void run(Caller caller, @Nullable String subject, Runnable action) {
        call(caller, subject, () -> {
            action.run();
            return true;
        });
    }

    /** Runs an action that may block. Handlers run for the signals that came before it, or that made it fail. */
    public static <T> T restarting(Caller caller, Supplier<T> action) {
        while (true) {
            try {
                return once(caller, action);
            } catch (SystemError error) {
                if (error.isInterruption() || error.is(Errno.EPIPE)) {
                    caller.poll();
                }
                if (!error.isRestart()) {
                    throw error;
                }
            }
        }
    }

    /** Runs an action that may block. Every signal that was sent before it ends is pending by then. */
    static <T> T once(Caller caller, Supplier<T> action) {
        try {
            return caller.blocking(action);
        } finally {
            caller.os().signals().catchUp();
        }
    }

    static Raise sysError(Caller caller, SystemError error) {
        caller.checkStopped();
        return Raise.sysError(error.text());
    }
}
