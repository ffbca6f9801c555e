package org.bactrian.vm.builtins.systhreads;

import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.signals.SignalMasks;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Thread.sigmask} and {@code Thread.wait_signal}, which later releases take from {@code Unix}. */
final class ThreadSignalPrimitives {
    private ThreadSignalPrimitives() {}

    @Primitive(value = "caml_thread_sigmask", until = Release.V5_3, leaf = true)
    static long changeMask(Caller caller, @Int int command, long list) {
        return SignalMasks.change(caller, command, list);
    }

    @Primitive(value = "caml_wait_signal", until = Release.V5_3)
    static @Int int awaitSignal(Caller caller, long list) {
        try {
            return SignalMasks.await(caller, list);
        } catch (SystemError error) {
            throw Raise.sysError("Thread.wait_signal: " + error.text());
        }
    }
}
