package org.bactrian.libraries.stdune;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Children;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemClocks;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Waiting for children, and the time and resources that processes have used. */
final class DuneProcessPrimitives {
    // The words of a struct rusage at which its two times begin, each of them seconds and microseconds.
    private static final int USER_TIME = 0;
    private static final int SYSTEM_TIME = 2;

    /** Its words for resident size, minor and major faults, blocks read and written, and the two kinds of switch. */
    private static final List<Integer> COUNTERS = List.of(4, 8, 9, 11, 12, 16, 17);

    private DuneProcessPrimitives() {}

    @Primitive("dune_clock_gettime_realtime")
    static @Int long now(StdunePlugin stdune, long unit) {
        stdune.countsNanoseconds = true;
        return SystemClocks.epochNanoseconds();
    }

    @Primitive("dune_getrusage_self")
    static long ownUsage(Caller caller, long unit) {
        long[] usage = new UnixCall(caller, "getrusage").withPosix(posix -> posix.resourceUsage(Abi.RUSAGE_SELF));
        return caller.memory().block(0, usageRecord(caller.memory(), usage));
    }

    @Primitive("dune_wait4")
    static long awaitChild(Caller caller, StdunePlugin stdune, @Int int pid, long flags) {
        int options = UnixValues.waitOptions(caller.memory(), flags);
        return stdune.countsNanoseconds
                ? awaitInNanoseconds(caller, pid, options)
                : awaitInSeconds(caller, pid, options);
    }

    /** As in Dune 3.24, which gives {@code None} if no child has ended or if there is none. */
    private static long awaitInNanoseconds(Caller caller, int pid, int options) {
        long[] usage = new long[Abi.RUSAGE_WORDS];
        Children.Status status = new UnixCall(caller, "wait4").withPosix(posix -> {
            try {
                return posix.children().await(pid, options, usage);
            } catch (SystemError error) {
                if (!error.is(Errno.ECHILD)) {
                    throw error;
                }
                return new Children.Status(0, 0);
            }
        });
        if (status.pid() == 0) {
            return Values.NONE;
        }
        Memory memory = caller.memory();
        long end = Values.ofInt(SystemClocks.epochNanoseconds());
        return memory.block(0, outcome(caller, status, end, usageRecord(memory, usage)));
    }

    /** As in Dune 3.17, which reports only the two times. */
    private static long awaitInSeconds(Caller caller, int pid, int options) {
        long[] usage = new long[Abi.RUSAGE_WORDS];
        Children.Status status = new UnixCall(caller, "wait4")
                .withPosix(posix -> posix.children().await(pid, options, usage));
        Memory memory = caller.memory();
        long times = UnixValues.processTimes(memory, usage);
        return outcome(caller, status, memory.boxDouble(SystemClocks.epochNanoseconds() / 1e9), times);
    }

    private static long outcome(Caller caller, Children.Status status, long end, long usage) {
        return caller.memory().tuple(Values.ofInt(status.pid()), UnixValues.processStatus(caller, status), end, usage);
    }

    private static long usageRecord(Memory memory, long[] usage) {
        long[] fields = new long[2 + COUNTERS.size()];
        fields[0] = nanoseconds(usage, USER_TIME);
        fields[1] = nanoseconds(usage, SYSTEM_TIME);
        for (int i = 0; i < COUNTERS.size(); i++) {
            fields[2 + i] = usage[COUNTERS.get(i)];
        }
        return SystemValues.intArray(memory, fields);
    }

    private static long nanoseconds(long[] usage, int time) {
        return TimeUnit.SECONDS.toNanos(usage[time]) + TimeUnit.MICROSECONDS.toNanos(usage[time + 1]);
    }
}
