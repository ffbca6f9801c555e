package org.bactrian.primitives.signals;

import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.sys.SystemValues;

/** A machine's handlers, which run when a thread that does not block their signal polls. */
public final class SignalHandlers implements Caller.PollAction {
    private final Signals signals;
    private final Interruptions interruptions;

    /** An array of closures, by signal. */
    private final Root handlers;

    private SignalHandlers(Caller caller) {
        signals = caller.os().signals();
        interruptions = caller.os().interruptions();
        handlers = caller.memory().root(SystemValues.intArray(caller.memory(), new long[Abi.NSIG]));
        signals.onPending(caller::requestPoll);
        caller.onPoll(this);
    }

    private static SignalHandlers of(Caller caller) {
        return caller.state(SignalHandlers.class, SignalHandlers::new);
    }

    /** The machine's signals, with its polls ready to act on one that becomes pending. */
    public static Signals signals(Caller caller) {
        return of(caller).signals;
    }

    /** Takes and returns a {@code Sys.signal_behavior}. */
    static long replace(Caller caller, int signal, long behavior) {
        Memory memory = caller.memory();
        SignalHandlers state = of(caller);
        long oldHandler = memory.field(state.handlers.get(), signal);
        Signals.Disposition disposition = Signals.Disposition.HANDLE;
        if (Values.isInt(behavior)) {
            disposition = Values.toInt(behavior) == 0 ? Signals.Disposition.DEFAULT : Signals.Disposition.IGNORE;
        } else {
            memory.setField(state.handlers.get(), signal, memory.field(behavior, 0));
        }
        // OCaml reports a handler that is not its own as the default.
        boolean foreign = state.signals.catcher(signal) != null;
        return switch (state.signals.setDisposition(signal, disposition)) {
            case DEFAULT -> Values.ofInt(0);
            case IGNORE -> Values.ofInt(1);
            case HANDLE -> foreign ? Values.ofInt(0) : memory.block(0, oldHandler);
        };
    }

    @Override
    public void run(Caller caller) {
        for (Signals.Due due; interruptions.isDue() && (due = signals.takeDue()) != null; ) {
            if (due.catcher() != null) {
                due.catcher().run();
            } else if (due.disposition() == Signals.Disposition.HANDLE) {
                handle(caller, due.signal());
            } else if (due.disposition() == Signals.Disposition.DEFAULT && signals.actByDefault(due.signal())) {
                throw new Exit(128 + due.signal());
            }
        }
    }

    private void handle(Caller caller, int signal) {
        long blocked = interruptions.blocked();
        signals.setMask(blocked | Interruptions.bit(signal));
        try {
            caller.call(
                    caller.memory().field(handlers.get(), signal),
                    Values.ofInt(SignalNumbers.toOcaml(caller.release(), signal)));
        } finally {
            signals.setMask(blocked);
            if (interruptions.pending() != 0) {
                caller.requestPoll();
            }
        }
    }
}
