package org.bactrian.primitives.unix;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** {@code Lwt_sys.Not_available}, which Lwt and the libraries on it raise for what only Windows has. */
public final class NotAvailable {
    private NotAvailable() {}

    /** It is a {@code Failure} in a program without {@code Lwt_sys}. */
    public static Raise of(Caller caller, String feature) {
        long constructor = caller.namedValue("lwt:not-available");
        if (constructor == Values.NULL) {
            return Raise.failure(feature + " is available only on Windows");
        }
        Memory memory = caller.memory();
        return Raise.value(memory.block(0, constructor, Strings.ofLatin1(memory, feature)));
    }
}
