package org.bactrian.libraries.unix;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.TerminalSettings;
import org.bactrian.primitives.unix.UnixCall;

/** Terminal settings and line control. */
final class TerminalPrimitives {
    private TerminalPrimitives() {}

    @Primitive({"unix_tcgetattr", "caml_unix_tcgetattr"})
    static long settings(Caller caller, @Int int descriptor) {
        return new UnixCall(caller, "tcgetattr")
                .withDescriptor(descriptor, TerminalSettings::read)
                .toValue(caller);
    }

    @Primitive({"unix_tcsetattr", "caml_unix_tcsetattr"})
    static void changeSettings(Caller caller, @Int int descriptor, @Int int when, long value) {
        TerminalSettings settings = TerminalSettings.of(caller.memory(), value);
        new UnixCall(caller, "tcsetattr")
                .withDescriptor(descriptor, (posix, real) -> settings.apply(posix, real, when));
    }

    @Primitive({"unix_tcsendbreak", "caml_unix_tcsendbreak"})
    static void sendBreak(Caller caller, @Int int descriptor, @Int int duration) {
        new UnixCall(caller, "tcsendbreak").awaitOnDescriptor(descriptor, duration);
    }

    @Primitive({"unix_tcdrain", "caml_unix_tcdrain"})
    static void drain(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "tcdrain").awaitOnDescriptor(descriptor);
    }

    @Primitive({"unix_tcflush", "caml_unix_tcflush"})
    static void discard(Caller caller, @Int int descriptor, @Int int queue) {
        new UnixCall(caller, "tcflush").invokeOnDescriptor(descriptor, queue);
    }

    @Primitive({"unix_tcflow", "caml_unix_tcflow"})
    static void controlFlow(Caller caller, @Int int descriptor, @Int int action) {
        new UnixCall(caller, "tcflow").invokeOnDescriptor(descriptor, action);
    }
}
