package org.bactrian.primitives.signals;

import org.bactrian.gc.roots.Root;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Handlers and masks, for {@code Sys}, {@code Unix} and {@code Thread}. */
final class SignalPrimitives {
    private static final int SET_MASK = 0;
    private static final int BLOCK = 1;

    private SignalPrimitives() {}

    @Primitive("caml_install_signal_handler")
    static long install(Caller caller, @Int int number, long behavior) {
        int signal = SignalNumbers.toSystem(number);
        if (signal < 0 || signal >= Abi.NSIG || (signal == 0 && caller.release().refusesSignalZero())) {
            throw Raise.invalidArgument("Sys.signal: unavailable signal");
        }
        try (Root old = caller.memory().root(SignalHandlers.replace(caller, signal, behavior))) {
            caller.poll();
            return old.get();
        } catch (SystemError error) {
            throw Raise.sysError(error.text());
        }
    }

    @Primitive(value = "caml_thread_sigmask", library = "threads")
    static long changeMask(Caller caller, @Int int command, long list) {
        long set = SignalNumbers.toSet(caller.memory(), list);
        long old = caller.os().interruptions().blocked();
        SignalHandlers.signals(caller).setMask(command == SET_MASK ? set : command == BLOCK ? old | set : old & ~set);
        caller.poll();
        return SignalNumbers.toList(caller.memory(), old);
    }

    @Primitive(value = "caml_wait_signal", library = "threads")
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

    @Primitive(
            value = {"unix_sigprocmask", "caml_unix_sigprocmask"},
            library = "unix")
    static long changeProcessMask(Caller caller, @Int int command, long list) {
        return changeMask(caller, command, list);
    }

    @Primitive(
            value = {"unix_sigpending", "caml_unix_sigpending"},
            library = "unix")
    static long pending(Caller caller, long unit) {
        return SignalNumbers.toList(caller.memory(), caller.os().interruptions().pending());
    }

    @Primitive(
            value = {"unix_sigsuspend", "caml_unix_sigsuspend"},
            library = "unix")
    static void suspend(Caller caller, long list) {
        Interruptions interruptions = caller.os().interruptions();
        long old = interruptions.blocked();
        SignalHandlers.signals(caller).setMask(SignalNumbers.toSet(caller.memory(), list));
        try {
            caller.blocking(() -> {
                interruptions.sleep(Long.MAX_VALUE);
                return null;
            });
        } catch (SystemError _) {
            caller.checkStopped();
        } finally {
            interruptions.setBlocked(old);
        }
        caller.poll();
    }
}
