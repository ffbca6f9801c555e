package org.bactrian.libraries.timenow;

import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemClocks;

/** Reading the clock. The counter for timing is the time of day too, as it is in C. */
final class TimeNowPrimitives {
    private TimeNowPrimitives() {}

    @Primitive({"time_now_nanoseconds_since_unix_epoch_or_zero", "time_now_nanosecond_counter_for_timing"})
    static @Int long now(long unit) {
        return SystemClocks.epochNanoseconds();
    }
}
