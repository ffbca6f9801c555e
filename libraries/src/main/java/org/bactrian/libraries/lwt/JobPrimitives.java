package org.bactrian.libraries.lwt;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.UnixCall;

/** Running jobs, and the size of the pool. */
final class JobPrimitives {
    /** The constructor {@code Async_none}. */
    private static final int IN_PLACE = 0;

    private JobPrimitives() {}

    /** Returns whether the job is done, which it is if it had to run on this thread. */
    @Primitive("lwt_unix_start_job")
    static boolean start(Caller caller, LwtPlugin lwt, long value, @Int int method) {
        Job job = Job.claim(caller.memory(), value);
        Quota quota = caller.memory().heap().outsideQuota();
        if (method != IN_PLACE
                && new UnixCall(caller, "launch_thread")
                        .getAtOnce(() -> lwt.pool().offer(job, caller.os(), quota))) {
            job.notePooled();
            return false;
        }
        job.runHere(caller);
        return true;
    }

    @Primitive("lwt_unix_check_job")
    static boolean isDoneOrElseNotify(Memory memory, LwtPlugin lwt, long job, @Int long notification) {
        return memory.unwrap(job, Job.class)
                .isDoneOrElse(() -> lwt.notifications().send(notification));
    }

    @Primitive(value = "lwt_unix_self_result", leaf = true)
    static long result(Caller caller, long job) {
        return caller.memory().unwrap(job, Job.class).takeResult(caller);
    }

    @Primitive("lwt_unix_run_job_sync")
    static long runHere(Caller caller, long value) {
        Job job = Job.claim(caller.memory(), value);
        job.runHere(caller);
        return job.takeResult(caller);
    }

    @Primitive("lwt_unix_pool_size")
    static @Int int limit(Memory memory, LwtPlugin lwt, long unit) {
        return lwt.pool().limit();
    }

    @Primitive("lwt_unix_set_pool_size")
    static void setLimit(Memory memory, LwtPlugin lwt, @Int int limit) {
        lwt.pool().setLimit(limit);
    }

    @Primitive("lwt_unix_thread_count")
    static @Int int threads(Memory memory, LwtPlugin lwt, long unit) {
        return lwt.pool().threads();
    }

    @Primitive("lwt_unix_thread_waiting_count")
    static @Int int idleThreads(Memory memory, LwtPlugin lwt, long unit) {
        return lwt.pool().idle();
    }

    /** Lwt calls it only in the child of {@code Unix.fork}, and there is none. */
    @Primitive("lwt_unix_reset_after_fork")
    static void resetAfterFork(long unit) {
        throw Raise.invalidArgument("Lwt_unix.fork not implemented");
    }
}
