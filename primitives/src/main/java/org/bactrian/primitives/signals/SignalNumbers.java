package org.bactrian.primitives.signals;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.primitives.sys.SystemValues;

/** OCaml gives the portable signals negative numbers of its own; any other number is the system's. */
public final class SignalNumbers {
    /** {@code Sys.sigabrt} is -1, and so on. */
    private static final List<String> PORTABLE = List.of(
            "ABRT", "ALRM", "FPE", "HUP", "ILL", "INT", "KILL", "PIPE", "QUIT", "SEGV", "TERM", "USR1", "USR2", "CHLD",
            "CONT", "STOP", "TSTP", "TTIN", "TTOU", "VTALRM", "PROF", "BUS", "IO", "SYS", "TRAP", "URG", "XCPU",
            "XFSZ");

    private SignalNumbers() {}

    public static int toSystem(int number) {
        return number < 0 && number >= -PORTABLE.size() ? Abi.signalNumber(PORTABLE.get(-number - 1)) : number;
    }

    public static int toOcaml(int signal) {
        for (int number = -1; number >= -PORTABLE.size(); number--) {
            if (toSystem(number) == signal) {
                return number;
            }
        }
        return signal;
    }

    /** The signals in a list, as a set. A number that is no signal is left out. */
    public static long toSet(Memory memory, long list) {
        long set = 0;
        for (long element : SystemValues.elements(memory, list)) {
            int signal = toSystem((int) Values.toInt(element));
            set |= signal > 0 && signal < Abi.NSIG ? Interruptions.bit(signal) : 0;
        }
        return set;
    }

    /** A set as a list, highest signal first. */
    public static long toList(Memory memory, long set) {
        long list = Values.EMPTY_LIST;
        for (int signal = 1; signal < Abi.NSIG; signal++) {
            if ((set & Interruptions.bit(signal)) != 0) {
                list = memory.block(0, Values.ofInt(toOcaml(signal)), list);
            }
        }
        return list;
    }
}
