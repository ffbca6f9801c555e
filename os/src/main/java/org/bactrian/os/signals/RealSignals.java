package org.bactrian.os.signals;

/** The signals of the process, which only the machine that is the process may touch. */
public interface RealSignals {
    /** Whether the signal was ignored when the process began. It must not have been installed yet. */
    boolean wasIgnored(int signal);

    /** Sets what the process does with a signal. One that is to be handled is delivered to the receiver. */
    void install(int signal, Signals.Disposition disposition, Signals receiver);

    /** Ends or stops the process as this signal does. */
    void raiseWithDefaultAction(int signal);
}
