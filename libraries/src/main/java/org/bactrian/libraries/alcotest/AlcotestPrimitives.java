package org.bactrian.libraries.alcotest;

import java.util.function.Supplier;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.WindowSize;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;

/** Capturing a test's output, and measuring the terminal. */
final class AlcotestPrimitives {
    private static final int STANDARD_OUTPUT = 1;

    private AlcotestPrimitives() {}

    @Primitive("alcotest_before_test")
    static void beforeTest(Caller caller, AlcotestPlugin alcotest, long log, long output, long error) {
        alcotest.begin(caller, log, output, error);
    }

    @Primitive("alcotest_after_test")
    static void afterTest(Caller caller, AlcotestPlugin alcotest, long output, long error) {
        alcotest.end(caller, output, error);
    }

    /** Alcotest 1.6 measures the standard output. A program does not tell its version, so OCaml's stands in for it. */
    @Primitive(value = "ocaml_alcotest_get_terminal_dimensions", until = Release.V4_14)
    static long outputDimensions(Caller caller, long unit) {
        OperatingSystem system = caller.os();
        return dimensions(caller, () -> {
            try (Descriptors.Lease lease = system.descriptors().lease(STANDARD_OUTPUT)) {
                return measure(system, lease.file());
            }
        });
    }

    /** Later versions measure the process's terminal wherever the output goes. That terminal is not a guest's. */
    @Primitive(value = "ocaml_alcotest_get_terminal_dimensions", since = Release.V5_0)
    static long terminalDimensions(Caller caller, long unit) {
        OperatingSystem system = caller.os();
        if (!system.ownsProcess()) {
            return outputDimensions(caller, unit);
        }
        return dimensions(caller, () -> {
            OpenFile terminal = Posix.of(system).files().open("/dev/tty", Abi.O_RDONLY | Abi.O_NONBLOCK, 0);
            if (terminal == null) {
                throw Errno.ENOENT.error();
            }
            try {
                return measure(system, terminal);
            } finally {
                terminal.close();
            }
        });
    }

    private static WindowSize measure(OperatingSystem system, OpenFile file) {
        if (!file.isTerminal()) {
            throw Errno.ENOTTY.error();
        }
        return WindowSize.of(Posix.of(system), file.nativeDescriptor());
    }

    private static long dimensions(Caller caller, Supplier<WindowSize> measuring) {
        try {
            WindowSize size = SystemCalls.restarting(caller, measuring);
            return caller.memory().block(0, SystemValues.intArray(caller.memory(), size.rows(), size.columns()));
        } catch (SystemError _) {
            return Values.NONE;
        }
    }
}
