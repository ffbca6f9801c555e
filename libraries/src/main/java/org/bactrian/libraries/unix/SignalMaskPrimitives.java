package org.bactrian.libraries.unix;

import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.signals.SignalMasks;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.UnixCall;

/** Blocking signals, and waiting for them. */
final class SignalMaskPrimitives {
    private SignalMaskPrimitives() {}

    @Primitive(
            value = {"unix_sigprocmask", "caml_unix_sigprocmask"},
            leaf = true)
    static long changeMask(Caller caller, @Int int command, long list) {
        return SignalMasks.change(caller, command, list);
    }

    @Primitive({"unix_sigpending", "caml_unix_sigpending"})
    static long pending(Caller caller, long unit) {
        caller.os().signals().catchUpWithBlocked();
        return SignalNumbers.toList(caller, caller.os().interruptions().pending());
    }

    @Primitive({"unix_sigsuspend", "caml_unix_sigsuspend"})
    static void suspend(Caller caller, long list) {
        Interruptions interruptions = caller.os().interruptions();
        Signals signals = SignalHandlers.signals(caller);
        long old = interruptions.blocked();
        signals.setMask(SignalNumbers.toSet(caller, list));
        try {
            caller.blocking(() -> {
                interruptions.sleep(Long.MAX_VALUE);
                return null;
            });
        } catch (SystemError _) {
            caller.checkStopped();
        } finally {
            signals.setMask(old);
        }
        caller.poll();
    }

    @Primitive(value = "caml_unix_sigwait", since = Release.V5_4)
    static @Int int await(Caller caller, long list) {
        try {
            return SignalMasks.await(caller, list);
        } catch (SystemError error) {
            throw new UnixCall(caller, "sigwait").failure(error);
        }
    }
}
