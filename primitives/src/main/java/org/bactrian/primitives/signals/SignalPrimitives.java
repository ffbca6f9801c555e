package org.bactrian.primitives.signals;

import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Sys.signal}, and the conversion of signals' numbers. */
final class SignalPrimitives {

    private SignalPrimitives() {}

    @Primitive(value = "caml_install_signal_handler", leaf = true)
    static long install(Caller caller, @Int int number, long behavior) {
        int signal = SignalNumbers.toSystem(caller.release(), number);
        if (signal < 0 || signal >= Abi.NSIG || (signal == 0 && caller.release().refusesSignalZero())) {
            throw Raise.invalidArgument("Sys.signal: unavailable signal");
        }
        try {
            return SignalHandlers.replace(caller, signal, behavior);
        } catch (SystemError error) {
            throw Raise.sysError(error.text());
        }
    }

    @Primitive(value = "caml_sys_convert_signal_number", since = Release.V5_4, leaf = true)
    static @Int int toSystem(Caller caller, @Int int number) {
        return SignalNumbers.toSystem(caller.release(), number);
    }

    @Primitive(value = "caml_sys_rev_convert_signal_number", since = Release.V5_4, leaf = true)
    static @Int int toOcaml(Caller caller, @Int int signal) {
        return SignalNumbers.toOcaml(caller.release(), signal);
    }
}
