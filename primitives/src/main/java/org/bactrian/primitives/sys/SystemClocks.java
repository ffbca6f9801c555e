package org.bactrian.primitives.sys;

import java.time.Instant;
import java.util.OptionalLong;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.spi.Caller;

/** The system's clocks and its time zone, for the libraries that tell the time. */
public final class SystemClocks {
    private static final long SECOND = 1_000_000_000;

    private SystemClocks() {}

    /** The nanoseconds since 1970 began. */
    public static long epochNanoseconds() {
        Instant now = Instant.now();
        return now.getEpochSecond() * SECOND + now.getNano();
    }

    /**
     * The nanoseconds between two ticks of a clock such as {@link Abi#CLOCK_REALTIME}. Only the C library knows them, so
     * a machine without it gets none. It is a safepoint.
     */
    public static OptionalLong resolution(Caller caller, int clock) {
        return caller.blocking(() -> {
            try {
                long[] timespec = new long[2];
                Posix.of(caller.os()).call("clock_getres", clock, timespec);
                return OptionalLong.of(timespec[0] * SECOND + timespec[1]);
            } catch (SystemError _) {
                return OptionalLong.empty();
            }
        });
    }

    /** The C library, told of a change that the program has made to {@code TZ} or {@code TZDIR}. */
    public static Posix inTimeZone(Caller caller) {
        Posix posix = Posix.of(caller.os());
        posix.export("TZ", "TZDIR");
        posix.invoke("tzset");
        return posix;
    }
}
