package org.bactrian.libraries.lwt;

import java.util.function.Consumer;
import java.util.function.Function;
import org.bactrian.gc.Memory;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;
import org.jspecify.annotations.Nullable;

/**
 * A system call that may block, with copies of its arguments. Any thread can run it, since it leaves the heap alone; a
 * thread that runs OCaml code then takes its result, once.
 */
final class Job {
    /** About what the Java objects of a job take. */
    private static final int OWN_BYTES = 256;

    private final String function;
    private final String argument;
    private final Holdings holdings;
    private final Function<OperatingSystem, Reply> work;
    private boolean started;
    private boolean pooled;
    private boolean done;
    private boolean dropped;
    private @Nullable Reply outcome;
    private @Nullable Runnable whenDone;

    private Job(String function, String argument, Holdings holdings, Function<OperatingSystem, Reply> work) {
        this.function = function;
        this.argument = argument;
        this.holdings = holdings;
        this.work = work;
    }

    /**
     * A new job as a value. It is a safepoint if the cap on memory is reached.
     *
     * @param function the name in a {@code Unix_error}
     * @param argument the string in a {@code Unix_error}
     */
    static long create(
            Caller caller, String function, String argument, Holdings holdings, Function<OperatingSystem, Reply> work) {
        holdings.charge(caller, OWN_BYTES + argument.length());
        return holdings.wrap(caller.memory(), LwtKind.JOB, new Job(function, argument, holdings, work));
    }

    static long create(Caller caller, String function, String argument, Function<OperatingSystem, Reply> work) {
        return create(caller, function, argument, new Holdings(caller.memory()), work);
    }

    /** @param strings those that the work holds, which count against the cap */
    static long create(Caller caller, String function, Function<OperatingSystem, Reply> work, byte[]... strings) {
        return create(caller, function, "", holding(caller, strings), work);
    }

    /** A job whose result is unit. The strings are those that the effect holds besides the argument. */
    static long ofEffect(
            Caller caller, String function, String argument, Consumer<OperatingSystem> effect, byte[]... strings) {
        return create(caller, function, argument, holding(caller, strings), system -> {
            effect.accept(system);
            return Reply.unit();
        });
    }

    private static Holdings holding(Caller caller, byte[]... strings) {
        Holdings holdings = new Holdings(caller.memory());
        for (byte[] string : strings) {
            holdings.charge(caller, string.length);
        }
        return holdings;
    }

    /** A job that calls a C function on a file, for its effect. */
    static long onFile(Caller caller, String function, byte[] file, Object... rest) {
        String name = UnixValues.cString(file);
        return ofEffect(caller, function, name, system -> {
            Posix posix = Posix.of(system);
            posix.call(function, UnixCall.prepend(posix.files().path(name), rest));
        });
    }

    /** A job that calls a C function on a descriptor, for its effect. */
    static long onDescriptor(Caller caller, String function, int descriptor, Object... rest) {
        return withDescriptor(caller, function, descriptor, (posix, real) -> {
            posix.await(function, UnixCall.prepend(real, rest));
            return Reply.unit();
        });
    }

    static long withDescriptor(
            Caller caller, String function, int descriptor, UnixCall.DescriptorAction<Reply> action) {
        return create(caller, function, system -> action.runOn(system, descriptor));
    }

    /** The job in a value, which must not have been started. */
    static Job claim(Memory memory, long value) {
        Job job = memory.unwrap(value, Job.class);
        synchronized (job) {
            if (job.started) {
                throw Raise.invalidArgument("Lwt_unix.run_job: the job has been run before");
            }
            job.started = true;
        }
        return job;
    }

    /** Runs it on a thread of the pool, which no signal interrupts. */
    void run(OperatingSystem system) {
        Reply reply = failure(Errno.EIO.error());
        try {
            reply = work.apply(system);
        } catch (SystemError error) {
            reply = failure(error);
        } catch (OutOfMemoryError _) {
            reply = Reply.raising(Raise.Predefined.OUT_OF_MEMORY);
        } catch (RuntimeException unexpected) {
            reply = _ -> {
                throw unexpected;
            };
        } finally {
            finish(reply);
        }
    }

    /** Runs it on the calling thread, while other threads go on. */
    void runHere(Caller caller) {
        try {
            finish(SystemCalls.restarting(caller, () -> work.apply(caller.os())));
        } catch (SystemError error) {
            finish(failure(error));
        }
    }

    private Reply failure(SystemError error) {
        return caller -> {
            throw new UnixCall(caller, function, argument).failure(error);
        };
    }

    private synchronized void finish(Reply reply) {
        outcome = reply;
        done = true;
        if (whenDone != null) {
            whenDone.run();
        }
        if (dropped) {
            holdings.close();
        }
    }

    /** Returns whether it is done. If it is not, the action runs when it is. */
    synchronized boolean isDoneOrElse(Runnable action) {
        whenDone = action;
        return done;
    }

    long takeResult(Caller caller) {
        Reply reply;
        synchronized (this) {
            reply = outcome;
            outcome = null;
        }
        if (reply == null) {
            throw Raise.invalidArgument("Lwt_unix.run_job: the job has no result");
        }
        try {
            return reply.toValue(caller);
        } finally {
            holdings.close();
        }
    }

    /** Notes that a thread of the pool has taken it, and so is sure to finish it. */
    synchronized void notePooled() {
        pooled = true;
    }

    /** Its block has died. What it holds stays held, and counted, for as long as a thread uses it. */
    synchronized void drop() {
        dropped = true;
        if (done || !pooled) {
            holdings.close();
        }
    }
}
