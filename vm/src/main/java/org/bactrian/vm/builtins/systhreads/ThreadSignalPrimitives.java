package org.bactrian.vm.builtins.systhreads;

import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.signals.SignalMasks;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Thread.sigmask} and {@code Thread.wait_signal}. */
final class ThreadSignalPrimitives {
    private ThreadSignalPrimitives() {}

    @Primitive("caml_thread_sigmask")
    static long changeMask(Caller caller, @Int int command, long list) {
        return SignalMasks.change(caller, command, list);
    }

    @Primitive("caml_wait_signal")
    static @Int int awaitSignal(Caller caller, long list) {
        long set = SignalNumbers.toSet(caller.memory(), list);
        Signals signals = SignalHandlers.signals(caller);
        while (true) {
            try {
                return SignalNumbers.toOcaml(SystemCalls.restarting(caller, () -> signals.await(set)));
            } catch (SystemError error) {
                caller.checkStopped();
                if (!error.isInterruption()) {
                    throw Raise.sysError("Thread.wait_signal: " + error.text());
                }
            }
        }
    }
}
