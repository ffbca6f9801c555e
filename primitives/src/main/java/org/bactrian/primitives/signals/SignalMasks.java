package org.bactrian.primitives.signals;

import org.bactrian.primitives.spi.Caller;

/** What {@code Unix.sigprocmask} and {@code Thread.sigmask} share. */
public final class SignalMasks {
    private static final int SET_MASK = 0;
    private static final int BLOCK = 1;

    private SignalMasks() {}

    /** Changes the calling thread's mask as a {@code Unix.sigprocmask_command} says, and returns the old one. */
    public static long change(Caller caller, int command, long list) {
        long set = SignalNumbers.toSet(caller.memory(), list);
        long old = caller.os().interruptions().blocked();
        SignalHandlers.signals(caller).setMask(command == SET_MASK ? set : command == BLOCK ? old | set : old & ~set);
        caller.poll();
        return SignalNumbers.toList(caller.memory(), old);
    }
}
