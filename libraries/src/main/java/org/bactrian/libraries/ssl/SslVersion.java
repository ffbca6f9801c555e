package org.bactrian.libraries.ssl;

import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;

/** The versions of the library whose stubs behave differently under the same names. */
enum SslVersion {
    V0_5,
    V0_7,
    /** It refuses strings that the earlier ones cut short or ignore, and lets no exception out of a callback. */
    V0_8;

    /**
     * Version 0.5 lacks {@code Flush_error}. Nothing in a program tells the other two apart, so this goes by the release
     * of OCaml that Debian pairs each with.
     */
    static SslVersion of(Caller caller) {
        if (caller.namedValue("ssl_exn_flush_error") == Values.NULL) {
            return V0_5;
        }
        return caller.release().isBetween(Release.V5_4, Release.NEWEST) ? V0_8 : V0_7;
    }
}
