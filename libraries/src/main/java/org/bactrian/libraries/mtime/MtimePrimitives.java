package org.bactrian.libraries.mtime;

import java.util.OptionalLong;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.sys.SystemClocks;

/** Reading the clock, in nanoseconds. On Linux, Java's is the same {@code CLOCK_MONOTONIC} that C reads. */
final class MtimePrimitives {
    private MtimePrimitives() {}

    @Primitive("ocaml_mtime_clock_now_ns")
    static @Unboxed(BoxedInteger.INT64) long now(long unit) {
        return System.nanoTime();
    }

    @Primitive("ocaml_mtime_clock_elapsed_ns")
    static @Unboxed(BoxedInteger.INT64) long elapsed(MtimePlugin mtime, long unit) {
        return mtime.elapsed();
    }

    @Primitive("ocaml_mtime_clock_period_ns")
    static long period(Caller caller, long unit) {
        OptionalLong period = SystemClocks.resolution(caller, Abi.CLOCK_MONOTONIC);
        Memory memory = caller.memory();
        return period.isEmpty() ? Values.NONE : memory.block(0, BoxedInteger.INT64.box(memory, period.getAsLong()));
    }
}
