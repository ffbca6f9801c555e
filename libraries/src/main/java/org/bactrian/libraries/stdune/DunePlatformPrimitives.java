package org.bactrian.libraries.stdune;

import org.bactrian.os.abi.Abi;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Which system this is. */
final class DunePlatformPrimitives {
    private DunePlatformPrimitives() {}

    @Primitive("stdune_is_darwin")
    static boolean isDarwin(long unit) {
        return isSystem("Mac OS X");
    }

    @Primitive("stdune_is_freebsd")
    static boolean isFreeBsd(long unit) {
        return isSystem("FreeBSD");
    }

    @Primitive("stdune_is_netbsd")
    static boolean isNetBsd(long unit) {
        return isSystem("NetBSD");
    }

    @Primitive("stdune_is_openbsd")
    static boolean isOpenBsd(long unit) {
        return isSystem("OpenBSD");
    }

    @Primitive("stdune_is_haiku")
    static boolean isHaiku(long unit) {
        return isSystem("Haiku");
    }

    private static boolean isSystem(String name) {
        return name.equals(System.getProperty("os.name"));
    }

    @Primitive("stdune_winch_number")
    static @Int int resizeSignal(long unit) {
        return Abi.signalNumber("WINCH");
    }
}
