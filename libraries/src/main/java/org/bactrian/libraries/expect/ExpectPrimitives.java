package org.bactrian.libraries.expect;

import org.bactrian.os.abi.Abi;
import org.bactrian.primitives.io.Channel;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Capturing a test's output, and finding how much there is of it. */
final class ExpectPrimitives {
    private ExpectPrimitives() {}

    @Primitive("ppx_expect_runtime_before_test")
    static void beforeTest(Caller caller, ExpectPlugin expect, long file, long output, long error) {
        expect.begin(caller, file, output, error);
    }

    @Primitive("ppx_expect_runtime_after_test")
    static void afterTest(Caller caller, ExpectPlugin expect, long output, long error) {
        expect.end(caller, output, error);
    }

    /** The position of the descriptor, which unlike the channel's counts what others have written to the file. */
    @Primitive("ppx_expect_runtime_out_channel_position")
    static @Int long position(Caller caller, long channel) {
        int descriptor = Channel.descriptorOf(caller.memory(), channel);
        return SystemCalls.call(caller, () -> caller.os().descriptors().seek(descriptor, 0, Abi.SEEK_CUR));
    }

    /** In C this flushes what stubs have printed with {@code stdio}. No library here has such a buffer. */
    @Primitive("ppx_expect_runtime_flush_stubs_streams")
    static void flushStubs(long unit) {}
}
