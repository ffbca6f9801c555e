package org.bactrian.primitives.signals;

import org.bactrian.gc.Root;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.os.Abi;
import org.bactrian.primitives.os.Interruptions;
import org.bactrian.primitives.os.Signals;
import org.bactrian.primitives.os.SystemError;

/** Handlers and masks, for {@code Sys}, {@code Unix} and {@code Thread}. */
final class SignalPrimitives {
    private static final int SET_MASK = 0;
    private static final int BLOCK = 1;

    private SignalPrimitives() {}

    @Primitive("caml_install_signal_handler")
    static long install(Machine machine, @Int int number, long behavior) {
        int signal = SignalNumbers.toSystem(number);
        if (signal < 0
                || signal >= Abi.NSIG
                || (signal == 0 && machine.release().refusesSignalZero())) {
            throw Raise.invalidArgument("Sys.signal: unavailable signal");
        }
        try (Root old = machine.memory().root(SignalHandlers.replace(machine, signal, behavior))) {
            machine.poll();
            return old.get();
        } catch (SystemError error) {
            throw Raise.sysError(error.text());
        }
    }

    @Primitive(value = "caml_thread_sigmask", library = "threads")
    static long changeMask(Machine machine, @Int int command, long list) {
        long set = SignalNumbers.toSet(machine.memory(), list);
        long old = machine.os().interruptions().blocked();
        SignalHandlers.signals(machine).setMask(command == SET_MASK ? set : command == BLOCK ? old | set : old & ~set);
        machine.poll();
        return SignalNumbers.toList(machine.memory(), old);
    }

    @Primitive(value = "caml_wait_signal", library = "threads")
    static @Int int awaitSignal(Machine machine, long list) {
        long set = SignalNumbers.toSet(machine.memory(), list);
        Signals signals = SignalHandlers.signals(machine);
        while (true) {
            try {
                return SignalNumbers.toOcaml(SystemCalls.restarting(machine, () -> signals.await(set)));
            } catch (SystemError error) {
                machine.checkStopped();
                if (!error.isInterruption()) {
                    throw Raise.sysError("Thread.wait_signal: " + error.text());
                }
            }
        }
    }

    @Primitive(
            value = {"unix_sigprocmask", "caml_unix_sigprocmask"},
            library = "unix")
    static long changeProcessMask(Machine machine, @Int int command, long list) {
        return changeMask(machine, command, list);
    }

    @Primitive(
            value = {"unix_sigpending", "caml_unix_sigpending"},
            library = "unix")
    static long pending(Machine machine, long unit) {
        return SignalNumbers.toList(
                machine.memory(), machine.os().interruptions().pending());
    }

    @Primitive(
            value = {"unix_sigsuspend", "caml_unix_sigsuspend"},
            library = "unix")
    static void suspend(Machine machine, long list) {
        Interruptions interruptions = machine.os().interruptions();
        long old = interruptions.blocked();
        SignalHandlers.signals(machine).setMask(SignalNumbers.toSet(machine.memory(), list));
        try {
            machine.blocking(() -> {
                interruptions.sleep(Long.MAX_VALUE);
                return null;
            });
        } catch (SystemError _) {
            machine.checkStopped();
        } finally {
            interruptions.setBlocked(old);
        }
        machine.poll();
    }
}
