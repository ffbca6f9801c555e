package org.bactrian.primitives.unix;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Children;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.sys.SystemValues;

/** Converts the small types of {@code Unix}: its lists of flags, its times, and the status of a child. */
public final class UnixValues {
    private static final int EXITED = 0;
    private static final int SIGNALED = 1;
    private static final int STOPPED = 2;

    private UnixValues() {}

    /** From a list of {@code Unix.open_flag}. */
    public static int openFlags(Memory memory, long list) {
        return SystemValues.flags(
                memory,
                list,
                Abi.O_RDONLY,
                Abi.O_WRONLY,
                Abi.O_RDWR,
                Abi.O_NONBLOCK,
                Abi.O_APPEND,
                Abi.O_CREAT,
                Abi.O_TRUNC,
                Abi.O_EXCL,
                Abi.O_NOCTTY,
                Abi.O_DSYNC,
                Abi.O_SYNC,
                Abi.O_SYNC,
                0,
                Abi.O_CLOEXEC,
                0);
    }

    /** From a list of {@code Unix.access_permission}. */
    public static int accessMode(Memory memory, long list) {
        return SystemValues.flags(memory, list, Abi.R_OK, Abi.W_OK, Abi.X_OK, Abi.F_OK);
    }

    /** From a list of {@code Unix.msg_flag}. */
    public static int messageFlags(Memory memory, long list) {
        return SystemValues.flags(memory, list, NetworkAbi.MSG_OOB, NetworkAbi.MSG_DONTROUTE, NetworkAbi.MSG_PEEK);
    }

    /** From a list of {@code Unix.wait_flag}. */
    public static int waitOptions(Memory memory, long list) {
        return SystemValues.flags(memory, list, Abi.WNOHANG, Abi.WUNTRACED);
    }

    /** From a list of integers, such as descriptors. */
    public static List<Integer> integers(Memory memory, long list) {
        return SystemValues.elements(memory, list).stream()
                .map(element -> (int) Values.toInt(element))
                .toList();
    }

    /** As much of a string as C sees, which is what comes before its first NUL. */
    public static String cString(byte[] bytes) {
        String string = ByteStrings.of(bytes);
        return ByteStrings.hasNoNul(string) ? string : string.substring(0, string.indexOf(0));
    }

    /** A {@code struct timeval}. */
    public static long[] timeval(double seconds) {
        long whole = (long) seconds;
        return new long[] {whole, (long) ((seconds - whole) * 1e6)};
    }

    /** The second argument of {@code utimes}. Two zeros mean now. */
    public static Object fileTimes(double accessed, double modified) {
        long[] access = timeval(accessed);
        long[] modification = timeval(modified);
        return accessed == 0 && modified == 0 ? 0 : new long[] {access[0], access[1], modification[0], modification[1]};
    }

    /** As a {@code Unix.process_status}. */
    public static long processStatus(Caller caller, Children.Status status) {
        int tag = status.exited() ? EXITED : status.stopped() ? STOPPED : SIGNALED;
        int detail = tag == EXITED
                ? status.code()
                : SignalNumbers.toOcaml(caller.release(), tag == STOPPED ? status.code() : status.signal());
        return caller.memory().block(tag, Values.ofInt(detail));
    }

    /** A record of the seconds spent in the program and in the system, from the first words of a {@code struct rusage}. */
    public static long processTimes(Memory memory, long[] usage) {
        long times = memory.allocate(2, Tag.DOUBLE_ARRAY);
        memory.setDoubleField(times, 0, usage[0] + usage[1] / 1e6);
        memory.setDoubleField(times, 1, usage[2] + usage[3] / 1e6);
        return times;
    }
}
