package org.bactrian.libraries.unix;

import java.util.Arrays;
import java.util.List;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.TerminalAbi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;

/** Terminal settings and line control. */
final class TerminalPrimitives {
    private TerminalPrimitives() {}

    @Primitive({"unix_tcgetattr", "caml_unix_tcgetattr"})
    static long settings(Caller caller, @Int int descriptor) {
        Struct termios = read(new UnixCall(caller, "tcgetattr"), descriptor);
        long[] fields = new long[TerminalAbi.SETTINGS.size()];
        Arrays.setAll(fields, i -> switch (TerminalAbi.SETTINGS.get(i)) {
            case TerminalAbi.Bits(int offset, int mask, List<Integer> values) ->
                values.get(Integer.compress(termios.getInt(offset), mask));
            case TerminalAbi.ControlCharacter(int offset) -> termios.getByte(offset);
        });
        return SystemValues.intArray(caller.memory(), fields);
    }

    private static Struct read(UnixCall call, int descriptor) {
        Struct termios = new Struct(TerminalAbi.SIZEOF);
        call.withDescriptor(descriptor, (posix, real) -> posix.call("ioctl", real, TerminalAbi.TCGETS, termios));
        return termios;
    }

    @Primitive({"unix_tcsetattr", "caml_unix_tcsetattr"})
    static void changeSettings(Caller caller, @Int int descriptor, @Int int when, long settings) {
        int[] fields = new int[TerminalAbi.SETTINGS.size()];
        Arrays.setAll(fields, i -> SystemValues.intField(caller.memory(), settings, i));
        if (fields[TerminalAbi.INPUT_SPEED_FIELD] == 0) {
            fields[TerminalAbi.INPUT_SPEED_FIELD] = fields[TerminalAbi.INPUT_SPEED_FIELD - 1];
        }
        UnixCall call = new UnixCall(caller, "tcsetattr");
        Struct termios = read(call, descriptor);
        for (int i = 0; i < fields.length; i++) {
            switch (TerminalAbi.SETTINGS.get(i)) {
                case TerminalAbi.Bits(int offset, int mask, List<Integer> values) -> {
                    int index = values.indexOf(fields[i]);
                    if (index < 0) {
                        throw call.failure(Errno.EINVAL.error());
                    }
                    termios.putInt(offset, (termios.getInt(offset) & ~mask) | Integer.expand(index, mask));
                }
                case TerminalAbi.ControlCharacter(int offset) -> termios.putByte(offset, fields[i]);
            }
        }
        call.withDescriptor(
                descriptor, (posix, real) -> posix.await("ioctl", real, TerminalAbi.SET_REQUESTS.get(when), termios));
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
