package org.bactrian.libraries.lwt;

import java.util.BitSet;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Children;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Waiting for children, and the processors that a process may use. */
final class LwtProcessPrimitives {
    private static final int CPU_SET_WORDS = Abi.CPU_SETSIZE / Long.SIZE;

    private LwtProcessPrimitives() {}

    @Primitive("lwt_unix_wait4")
    static long awaitChild(Caller caller, long flags, @Int int pid) {
        Memory memory = caller.memory();
        int options = UnixValues.waitOptions(memory, flags);
        long[] usage = new long[Abi.RUSAGE_WORDS];
        Children.Status status = new UnixCall(caller, "wait4")
                .withPosix(posix -> posix.children().await(pid, options, usage));
        long times = UnixValues.processTimes(memory, usage);
        return memory.tuple(Values.ofInt(status.pid()), UnixValues.processStatus(caller, status), times);
    }

    @Primitive("lwt_unix_get_cpu")
    static @Int int processor(Caller caller, long unit) {
        return new UnixCall(caller, "sched_getcpu").invoke();
    }

    @Primitive("lwt_unix_get_affinity")
    static long affinity(Caller caller, @Int int pid) {
        long[] set = new long[CPU_SET_WORDS];
        new UnixCall(caller, "sched_getaffinity").invoke(pid, set.length * Long.BYTES, set);
        return Reply.integers(BitSet.valueOf(set).stream().boxed().toList()).toValue(caller);
    }

    @Primitive("lwt_unix_set_affinity")
    static void setAffinity(Caller caller, @Int int pid, long processors) {
        long[] set = new long[CPU_SET_WORDS];
        for (int processor : UnixValues.integers(caller.memory(), processors)) {
            if (processor >= 0 && processor < Abi.CPU_SETSIZE) {
                set[processor / Long.SIZE] |= 1L << processor;
            }
        }
        new UnixCall(caller, "sched_setaffinity").invokeAsOwner(pid, set.length * Long.BYTES, set);
    }
}
