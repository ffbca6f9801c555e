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
import org.jspecify.annotations.Nullable;

/** The library's exceptions, and its other conversions. */
final class SslValues {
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

    static Raise certificateError(Caller caller, SslFailure failure) {
        return withMessage(caller, "certificate_error", failure.reason.message());
    }

    private static long constructor(Caller caller, String name) {
        long constructor = caller.namedValue("ssl_exn_" + name);
        if (constructor == Values.NULL) {
            throw Raise.invalidArgument("Ssl: the exception for " + name + " is not registered; link ssl.cma");
        }
        return constructor;
    }

    /** Whether the program has version 0.5 of the library, which lacks {@code Flush_error}. */
    static boolean isOldVersion(Caller caller) {
        return caller.namedValue("ssl_exn_flush_error") == Values.NULL;
    }

    /** A string as C sees it, which is up to its first NUL. */
    static String text(byte[] bytes) {
        String text = ByteStrings.of(bytes);
        return ByteStrings.hasNoNul(text) ? text : text.substring(0, text.indexOf(0));
    }

    /** A list of names for ALPN, or null if one of them cannot be sent. */
    static @Nullable List<String> protocolNames(Memory memory, long list) {
        List<String> names = new ArrayList<>();
        for (long name : SystemValues.elements(memory, list)) {
            if (Strings.length(memory, name) == 0 || Strings.length(memory, name) > 255) {
                return null;
            }
            names.add(Strings.toLatin1(memory, name));
        }
        return names;
    }

    static long some(Memory memory, String text) {
        return memory.block(0, Strings.ofLatin1(memory, text));
    }
}
