package org.bactrian.primitives.signals;

import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;

/** What {@code Unix} and {@code Thread} share: changing a mask, and waiting for a blocked signal. */
public final class SignalMasks {
    private static final int SET_MASK = 0;
    private static final int BLOCK = 1;

    private SignalMasks() {}

    /**
     * Changes the calling thread's mask as a {@code Unix.sigprocmask_command} says, and returns the old one. The handlers
     * of the signals that it lets through have run by then. It suits a leaf.
     */
    public static long change(Caller caller, int command, long list) {
        long set = SignalNumbers.toSet(caller, list);
        Interruptions interruptions = caller.os().interruptions();
        long old = interruptions.blocked();
        long mask = command == SET_MASK ? set : command == BLOCK ? old | set : old & ~set;
        if ((old & ~mask) != 0) {
            caller.os().signals().catchUpWithBlocked();
        }
        boolean releases = (interruptions.pending() & ~mask) != 0;
        if (releases) {
            caller.prepareSafepoint();
        }
        SignalHandlers.signals(caller).setMask(mask);
        if (releases) {
            caller.poll();
        }
        return SignalNumbers.toList(caller, old);
    }

    /**
     * Takes one of the signals in a list, and returns OCaml's number for it. Handlers of others run meanwhile.
     *
     * @throws SystemError if it cannot wait
     */
    public static int await(Caller caller, long list) {
        long set = SignalNumbers.toSet(caller, list);
        Signals signals = SignalHandlers.signals(caller);
        while (true) {
            try {
                return SignalNumbers.toOcaml(
                        caller.release(), SystemCalls.restarting(caller, () -> signals.await(set)));
            } catch (SystemError error) {
                caller.checkStopped();
                if (!error.isInterruption()) {
                    throw error;
                }
            }
        }
    }
}
