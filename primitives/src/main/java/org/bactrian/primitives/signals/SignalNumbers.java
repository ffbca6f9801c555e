package org.bactrian.primitives.signals;

import java.util.List;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.sys.SystemValues;

/** OCaml gives the portable signals negative numbers of its own; any other number is the system's. */
public final class SignalNumbers {
    /** {@code Sys.sigabrt} is -1, and so on. */
    private static final List<String> PORTABLE = List.of(
            "ABRT", "ALRM", "FPE", "HUP", "ILL", "INT", "KILL", "PIPE", "QUIT", "SEGV", "TERM", "USR1", "USR2", "CHLD",
            "CONT", "STOP", "TSTP", "TTIN", "TTOU", "VTALRM", "PROF", "BUS", "IO", "SYS", "TRAP", "URG", "XCPU", "XFSZ",
            "IO", "WINCH");

    private SignalNumbers() {}

    public static int toSystem(Release release, int number) {
        return number < 0 && number >= -release.portableSignals()
                ? Abi.signalNumber(PORTABLE.get(-number - 1))
                : number;
    }

    public static int toOcaml(Release release, int signal) {
        for (int number = -1; number >= -release.portableSignals(); number--) {
            if (toSystem(release, number) == signal) {
                return number;
            }
        }
        return signal;
    }

    /** The signals in a list, as a set. A number that is no signal is left out. */
    public static long toSet(Caller caller, long list) {
        long set = 0;
        for (long element : SystemValues.elements(caller.memory(), list)) {
            int signal = toSystem(caller.release(), (int) Values.toInt(element));
            set |= signal > 0 && signal < Abi.NSIG ? Interruptions.bit(signal) : 0;
        }
        return set;
    }

    /** A set as a list, highest signal first. */
    public static long toList(Caller caller, long set) {
        long list = Values.EMPTY_LIST;
        for (int signal = 1; signal < Abi.NSIG; signal++) {
            if ((set & Interruptions.bit(signal)) != 0) {
                list = caller.memory().block(0, Values.ofInt(toOcaml(caller.release(), signal)), list);
            }
        }
        return list;
    }
}
