package org.bactrian.libraries.unix;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.os.CpuClock;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemClocks;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;

/** Clocks, calendars, sleeping and timers. */
final class TimePrimitives {
    private static final int TM_YEAR_BASE = 1900;

    /** The fields of {@code Unix.tm} before {@code tm_isdst}. They are also the first {@code int}s of C's. */
    private static final int TM_NUMBERS = 8;

    private static final int TM_WEEKDAY = 6;

    private TimePrimitives() {}

    @Primitive({"unix_time", "caml_unix_time"})
    static double time(long unit) {
        return (double) Instant.now().getEpochSecond();
    }

    @Primitive({"unix_gettimeofday", "caml_unix_gettimeofday"})
    static double timeOfDay(long unit) {
        Instant now = Instant.now();
        long microseconds = now.getNano() / 1000;
        return now.getEpochSecond() + microseconds / 1e6;
    }

    @Primitive(
            value = {"unix_times", "caml_unix_times"},
            leaf = true)
    static long times(Caller caller, long unit) {
        CpuClock.Times times = caller.os().cpuClock().fineTimes();
        return floats(caller.memory(), times.user(), times.system(), times.childrenUser(), times.childrenSystem());
    }

    @Primitive(
            value = {"unix_gmtime", "caml_unix_gmtime"},
            leaf = true)
    static long universalTime(Caller caller, double seconds) {
        try {
            LocalDateTime time = LocalDateTime.ofEpochSecond(wholeSeconds(seconds), 0, ZoneOffset.UTC);
            return tm(
                    caller.memory(),
                    time.getSecond(),
                    time.getMinute(),
                    time.getHour(),
                    time.getDayOfMonth(),
                    time.getMonthValue() - 1,
                    time.getYear() - TM_YEAR_BASE,
                    time.getDayOfWeek().getValue() % 7,
                    time.getDayOfYear() - 1,
                    0);
        } catch (DateTimeException _) {
            throw new UnixCall(caller, "gmtime").failure(outOfRange(caller, Errno.EINVAL));
        }
    }

    @Primitive(
            value = {"unix_localtime", "caml_unix_localtime"},
            leaf = true)
    static long localTime(Caller caller, UnixPlugin unix, double seconds) {
        boolean readsZone = unix.usesZoneFirstTime() || caller.release().localtimeRereadsZone();
        int[] tm = new int[Abi.TM_INTS];
        UnixCall call = new UnixCall(caller, "localtime");
        Posix posix = call.getAtOnce(() -> readsZone ? SystemClocks.inTimeZone(caller) : Posix.of(caller.os()));
        if (posix.invoke("localtime_r", new long[] {wholeSeconds(seconds)}, tm) == 0) {
            throw call.failure(outOfRange(caller, Errno.EINVAL));
        }
        return tm(caller.memory(), tm);
    }

    private static SystemError outOfRange(Caller caller, Errno inOlderReleases) {
        return (caller.release().passesOnLibraryErrors() ? Errno.EOVERFLOW : inOlderReleases).error();
    }

    private static long wholeSeconds(double seconds) {
        return Double.isNaN(seconds) ? Long.MIN_VALUE : (long) seconds;
    }

    @Primitive(
            value = {"unix_mktime", "caml_unix_mktime"},
            leaf = true)
    static long makeTime(Caller caller, UnixPlugin unix, long fields) {
        unix.usesZoneFirstTime();
        Memory memory = caller.memory();
        int[] tm = new int[Abi.TM_INTS];
        for (int i = 0; i < TM_NUMBERS; i++) {
            tm[i] = SystemValues.intField(memory, fields, i);
        }
        // Daylight saving is for the library to work out.
        tm[TM_NUMBERS] = -1;
        tm[TM_WEEKDAY] = -1;
        UnixCall call = new UnixCall(caller, "mktime");
        long seconds = call.getAtOnce(() -> SystemClocks.inTimeZone(caller).invoke("mktime", tm));
        // The second before 1970 is -1 too, but only a success sets the day of the week.
        if (seconds == -1 && (tm[TM_WEEKDAY] == -1 || !caller.release().passesOnLibraryErrors())) {
            throw call.failure(outOfRange(caller, Errno.ERANGE));
        }
        return memory.block(0, memory.boxDouble((double) seconds), tm(memory, tm));
    }

    private static long tm(Memory memory, int... tm) {
        long[] fields = new long[TM_NUMBERS + 1];
        Arrays.setAll(fields, i -> i < TM_NUMBERS ? tm[i] : tm[i] == 0 ? 0 : 1);
        return SystemValues.intArray(memory, fields);
    }

    /** Signal handlers run meanwhile, and do not shorten the sleep. */
    @Primitive({"unix_sleep", "caml_unix_sleep"})
    static void sleep(Caller caller, double seconds) {
        UnixCall call = new UnixCall(caller, "sleep");
        if (!(seconds < 0x1p63)) {
            throw call.failure(Errno.EINVAL.error());
        }
        long duration = (long) (seconds * 1e9);
        long start = System.nanoTime();
        while (seconds >= 0) {
            try {
                SystemCalls.restarting(caller, () -> {
                    caller.os().interruptions().sleep(duration - (System.nanoTime() - start));
                    return true;
                });
                return;
            } catch (SystemError error) {
                if (!error.isInterruption()) {
                    throw call.failure(error);
                }
            }
        }
    }

    /** Returns the seconds that were left, to the nearest, but not 0 if a timer was running. */
    @Primitive(
            value = {"unix_alarm", "caml_unix_alarm"},
            leaf = true)
    static @Int long alarm(Caller caller, UnixPlugin unix, @Int int seconds) {
        double left = unix.timers(caller)
                .set(Timers.REAL, new Timers.Setting(0, (double) Integer.toUnsignedLong(seconds)))
                .value();
        return left == 0 ? 0 : Math.max(Math.round(left), 1);
    }

    @Primitive(
            value = {"unix_getitimer", "caml_unix_getitimer"},
            leaf = true)
    static long timer(Caller caller, UnixPlugin unix, @Int int which) {
        Timers.Setting setting = unix.timers(caller).get(which);
        return floats(caller.memory(), setting.interval(), setting.value());
    }

    @Primitive(
            value = {"unix_setitimer", "caml_unix_setitimer"},
            leaf = true)
    static long setTimer(Caller caller, UnixPlugin unix, @Int int which, long status) {
        Memory memory = caller.memory();
        Timers.Setting setting = new Timers.Setting(memory.doubleField(status, 0), memory.doubleField(status, 1));
        if (!(setting.interval() >= 0 && setting.value() >= 0)) {
            throw new UnixCall(caller, "setitimer").failure(Errno.EINVAL.error());
        }
        Timers.Setting old = unix.timers(caller).set(which, setting);
        return floats(memory, old.interval(), old.value());
    }

    private static long floats(Memory memory, double... numbers) {
        long block = memory.allocate(numbers.length, Tag.DOUBLE_ARRAY);
        for (int i = 0; i < numbers.length; i++) {
            memory.setDoubleField(block, i, numbers[i]);
        }
        return block;
    }
}
