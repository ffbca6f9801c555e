package org.bactrian.primitives.signals;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.sys.SystemValues;

/** OCaml gives the portable signals negative numbers of its own; any other number is the system's. */
public final class SignalNumbers {
    /** {@code Sys.sigabrt} is -1, and so on. */
    private static final int[] PORTABLE = numbers(
            "ABRT", "ALRM", "FPE", "HUP", "ILL", "INT", "KILL", "PIPE", "QUIT", "SEGV", "TERM", "USR1", "USR2", "CHLD",
            "CONT", "STOP", "TSTP", "TTIN", "TTOU", "VTALRM", "PROF", "BUS", "IO", "SYS", "TRAP", "URG", "XCPU", "XFSZ",
            "IO", "WINCH");

    private SignalNumbers() {}

    private static int[] numbers(String... names) {
        int[] numbers = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            numbers[i] = Abi.signalNumber(names[i]);
        }
        return numbers;
    }

    public static int toSystem(Release release, int number) {
        return number < 0 && number >= -release.portableSignals() ? PORTABLE[-number - 1] : number;
    }

    public static int toOcaml(Release release, int signal) {
        for (int i = 0; i < release.portableSignals(); i++) {
            if (PORTABLE[i] == signal) {
                return -i - 1;
            }
        }
        return signal;
    }

    /** The signals in a list, as a set. A number that is no signal is left out. */
    public static long toSet(Caller caller, long list) {
        long set = 0;
        Memory memory = caller.memory();
        for (long cell = list; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            int signal = toSystem(caller.release(), SystemValues.intField(memory, cell, 0));
            set |= signal > 0 && signal < Abi.NSIG ? Interruptions.bit(signal) : 0;
        }
        return set;
    }

    /** A set as a list, highest signal first. */
    public static long toList(Caller caller, long set) {
        long list = Values.EMPTY_LIST;
        for (long rest = set; rest != 0; rest &= rest - 1) {
            int signal = Long.numberOfTrailingZeros(rest) + 1;
            list = caller.memory().block(0, Values.ofInt(toOcaml(caller.release(), signal)), list);
        }
        return list;
    }
}
