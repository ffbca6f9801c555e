package org.bactrian.libraries.lambdaterm;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.os.posix.WindowSize;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;

/** The size of a terminal, the signal that announces a new one, and the locale's encoding. */
final class LambdaTermPrimitives {
    /** The variables that choose the locale for characters, the strongest first. */
    private static final List<String> LOCALE_VARIABLES = List.of("LC_ALL", "LC_CTYPE", "LANG");

    /** The GNU C library's name for ASCII, which is the encoding until a locale has been loaded. */
    private static final String WITHOUT_LOCALE = "ANSI_X3.4-1968";

    private LambdaTermPrimitives() {}

    @Primitive("lt_term_get_size_from_fd")
    static long size(Caller caller, @Int int descriptor) {
        WindowSize size = new UnixCall(caller, "ioctl").withDescriptor(descriptor, WindowSize::of);
        return SystemValues.intArray(caller.memory(), size.rows(), size.columns());
    }

    /** A character keeps its size in pixels. */
    @Primitive("lt_term_set_size_from_fd")
    static void resize(Caller caller, @Int int descriptor, long size) {
        int rows = SystemValues.intField(caller.memory(), size, 0);
        int columns = SystemValues.intField(caller.memory(), size, 1);
        new UnixCall(caller, "ioctl").withDescriptor(descriptor, (posix, real) -> {
            WindowSize old = WindowSize.of(posix, real);
            int width = old.width() * columns / Math.max(old.columns(), 1);
            int height = old.height() * rows / Math.max(old.rows(), 1);
            new WindowSize(rows, columns, width, height).applyTo(posix, real);
            return true;
        });
    }

    @Primitive("lt_unix_get_sigwinch")
    static long resizeSignal(Memory memory, long unit) {
        return memory.block(0, Values.ofInt(Abi.signalNumber("WINCH")));
    }

    /** The locale is that of the machine's environment. It is loaded apart, so that the process keeps its own. */
    @Primitive("lt_unix_get_system_encoding")
    static byte[] encoding(Caller caller, long unit) {
        OperatingSystem system = caller.os();
        return ByteStrings.bytes(caller.blocking(() -> {
            try {
                Posix posix = Posix.of(system);
                long locale = posix.callPointer("newlocale", Abi.LC_CTYPE_MASK, localeName(system), 0);
                String encoding = Struct.stringAt(posix.invoke("nl_langinfo_l", Abi.CODESET, locale));
                posix.invoke("freelocale", locale);
                return encoding;
            } catch (SystemError _) {
                return WITHOUT_LOCALE;
            }
        }));
    }

    private static String localeName(OperatingSystem system) {
        for (String variable : LOCALE_VARIABLES) {
            String name = system.environment().get(variable);
            if (name != null && !name.isEmpty()) {
                return name;
            }
        }
        return "C";
    }
}
