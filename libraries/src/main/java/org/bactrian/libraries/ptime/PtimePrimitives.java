package org.bactrian.libraries.ptime;

import java.time.Instant;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemClocks;

/** Reading the clock. A time or a span is a pair of its days, and of the picoseconds that are left over. */
final class PtimePrimitives {
    private static final long DAY = TimeUnit.DAYS.toNanos(1);

    private PtimePrimitives() {}

    @Primitive("ocaml_ptime_clock_now_d_ps")
    static long now(Memory memory, long unit) {
        long now = SystemClocks.epochNanoseconds();
        if (now < 0) {
            throw Raise.sysError("Ptime_clock: negative tv_sec in timespec");
        }
        return span(memory, now);
    }

    @Primitive("ocaml_ptime_clock_period_d_ps")
    static long period(Caller caller, long unit) {
        OptionalLong period = SystemClocks.resolution(caller, Abi.CLOCK_REALTIME);
        Memory memory = caller.memory();
        return period.isEmpty() ? Values.NONE : memory.block(0, span(memory, period.getAsLong()));
    }

    private static long span(Memory memory, long nanoseconds) {
        return memory.block(
                0, Values.ofInt(nanoseconds / DAY), BoxedInteger.INT64.box(memory, nanoseconds % DAY * 1000));
    }

    /** The seconds by which local time is ahead of UTC, in whole minutes. A machine without the C library gets none. */
    @Primitive("ocaml_ptime_clock_current_tz_offset_s")
    static long zoneOffset(Caller caller, long unit) {
        long[] now = {Instant.now().getEpochSecond()};
        int[] tm = new int[Abi.TM_INTS];
        try {
            caller.blocking(() -> SystemClocks.inTimeZone(caller).callPointer("localtime_r", now, tm));
        } catch (SystemError _) {
            return Values.NONE;
        }
        return caller.memory().block(0, Values.ofInt(tm[Abi.TM_GMTOFF] / 60 * 60L));
    }
}
