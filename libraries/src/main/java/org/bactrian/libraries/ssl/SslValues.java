package org.bactrian.libraries.ssl;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;

/** The library's exceptions, and its other conversions. */
final class SslValues {
    /** The most bytes in the name of a protocol or of a server. */
    static final int LONGEST_NAME = 255;

    private static final int LONGEST_LIST = 65_535;

    private SslValues() {}

    /** The exception that is registered as {@code ssl_exn_NAME}. */
    static Raise exception(Caller caller, String name) {
        return Raise.value(constructor(caller, name));
    }

    static Raise exception(Caller caller, String name, long argument) {
        return Raise.value(caller.memory().block(0, constructor(caller, name), argument));
    }

    static Raise withMessage(Caller caller, String name, String message) {
        return exception(caller, name, Strings.ofLatin1(caller.memory(), message));
    }

    /** Queues a failure, and gives an exception with the oldest error of the queue, which may be that of an earlier call. */
    static Raise withOldestError(Caller caller, SslPlugin plugin, String name, SslFailure failure) {
        plugin.errors().add(failure);
        return withMessage(caller, name, plugin.errors().take().message());
    }

    static Raise certificateError(Caller caller, SslPlugin plugin, SslFailure failure) {
        return withOldestError(caller, plugin, "certificate_error", failure);
    }

    private static long constructor(Caller caller, String name) {
        long constructor = caller.namedValue("ssl_exn_" + name);
        if (constructor == Values.NULL) {
            throw Raise.invalidArgument("Ssl: the exception for " + name + " is not registered; link ssl.cma");
        }
        return constructor;
    }

    /** An argument of a function as C sees it, which is up to its first NUL. */
    static String text(Caller caller, String function, byte[] bytes) {
        String text = ByteStrings.of(bytes);
        if (ByteStrings.hasNoNul(text)) {
            return text;
        }
        refuse(caller, "Ssl." + function + ": NUL byte in string");
        return text.substring(0, text.indexOf(0));
    }

    /** Raises {@code Invalid_argument} in the version that checks its arguments, and returns in the others. */
    static void refuse(Caller caller, String message) {
        if (SslVersion.of(caller) == SslVersion.V0_8) {
            throw Raise.invalidArgument(message);
        }
    }

    /** A list of names for ALPN. If it cannot be sent, the earlier list stays. */
    static List<String> protocolNames(Caller caller, long list, List<String> earlier) {
        Memory memory = caller.memory();
        List<String> names = new ArrayList<>();
        long bytes = 0;
        for (long name : SystemValues.elements(memory, list)) {
            long length = Strings.length(memory, name);
            bytes += 1 + length;
            if (length == 0 || length > LONGEST_NAME) {
                refuse(caller, "ALPN protocol names must be 1 to 255 bytes long");
                return earlier;
            } else if (bytes > LONGEST_LIST) {
                refuse(caller, "ALPN protocol list is too long");
                return earlier;
            }
            names.add(Strings.toLatin1(memory, name));
        }
        return names;
    }

    static long some(Memory memory, String text) {
        return memory.block(0, Strings.ofLatin1(memory, text));
    }
}
