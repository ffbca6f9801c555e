package org.bactrian.os;

import java.time.Duration;
import java.util.List;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** The processor time of the process, the JVM's compilers and collector included. */
public final class CpuClock {
    /** Where {@code /proc/self/stat} has the four times, counted from the field after the command's name. */
    private static final int FIRST_TIME_FIELD = 11;

    private static final double TICKS_PER_SECOND = 100;

    /** How long a reading in ticks is reused, since it takes a hundred times as long as {@code getrusage}. */
    private static final long REUSE_NANOSECONDS = 1_000_000;

    private final OperatingSystem system;
    private @Nullable Times coarse;
    private long coarseReadAt;

    /** Seconds. */
    public record Times(double user, double system, double childrenUser, double childrenSystem) {
        public double own() {
            return user + system;
        }
    }

    CpuClock(OperatingSystem system) {
        this.system = system;
    }

    /** The times in microseconds, if the machine is the process or already uses the C library. */
    public Times fineTimes() {
        if (!system.tryPosix()) {
            return coarse();
        }
        long[] own = usage(Abi.RUSAGE_SELF);
        long[] children = usage(Abi.RUSAGE_CHILDREN);
        return new Times(seconds(own, 0), seconds(own, 2), seconds(children, 0), seconds(children, 2));
    }

    /** The process's own part of {@link #fineTimes}. */
    public double seconds() {
        if (!system.tryPosix()) {
            return coarse().own();
        }
        long[] own = usage(Abi.RUSAGE_SELF);
        return seconds(own, 0) + seconds(own, 2);
    }

    /** The times as finely as they can be had without loading the C library. */
    public Times times() {
        return system.isPosixLoaded() ? fineTimes() : coarse();
    }

    private long[] usage(int who) {
        return system.nativeBackEnd().resourceUsage(who);
    }

    private static double seconds(long[] usage, int timeval) {
        return usage[timeval] + usage[timeval + 1] / 1e6;
    }

    private synchronized Times coarse() {
        long now = System.nanoTime();
        if (coarse == null || now - coarseReadAt > REUSE_NANOSECONDS) {
            coarse = readTicks();
            coarseReadAt = now;
        }
        return coarse;
    }

    private static Times readTicks() {
        String stat = ProcessImage.read("/proc/self/stat");
        if (stat.isEmpty()) {
            Duration total = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
            return new Times(total.toNanos() / 1e9, 0, 0, 0);
        }
        List<String> fields = ByteStrings.split(stat.substring(stat.lastIndexOf(')') + 2), ' ');
        double[] times = new double[4];
        for (int i = 0; i < times.length; i++) {
            times[i] = Long.parseLong(fields.get(FIRST_TIME_FIELD + i)) / TICKS_PER_SECOND;
        }
        return new Times(times[0], times[1], times[2], times[3]);
    }
}
