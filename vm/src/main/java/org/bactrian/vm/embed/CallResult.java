package org.bactrian.vm.embed;

import java.util.concurrent.Callable;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** What some work of the user's returned or threw, kept until the thread can deal with it. */
interface CallResult<T extends @Nullable Object> {
    T get() throws Exception;

    /** Does the work without the runtime lock, and interrupts it if the machine stops. A safepoint. */
    static <T extends @Nullable Object> CallResult<T> withoutLock(VmThread thread, Callable<T> work) {
        return thread.blocking(() -> thread.os().interruptions().interruptOnStop(() -> of(work)));
    }

    private static <T extends @Nullable Object> CallResult<T> of(Callable<T> work) {
        try {
            T result = work.call();
            return () -> result;
        } catch (Exception | Error e) {
            return () -> {
                throw e;
            };
        }
    }
}
