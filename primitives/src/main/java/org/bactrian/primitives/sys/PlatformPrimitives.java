package org.bactrian.primitives.sys;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** What the platform is: on every host, 64-bit little-endian bytecode on Unix. */
final class PlatformPrimitives {
    private static final int BYTECODE_BACKEND = 1;

    private PlatformPrimitives() {}

    @Primitive("caml_sys_get_config")
    static long configuration(Memory memory, long unit) {
        return memory.tuple(Strings.ofLatin1(memory, "Unix"), Values.ofInt(Long.SIZE), Values.FALSE);
    }

    @Primitive("caml_sys_const_word_size")
    static @Int int wordSize(long unit) {
        return Long.SIZE;
    }

    @Primitive("caml_sys_const_int_size")
    static @Int int intSize(long unit) {
        return Long.SIZE - 1;
    }

    @Primitive("caml_sys_const_max_wosize")
    static @Int long maximumWosize(long unit) {
        return Header.MAX_WOSIZE;
    }

    @Primitive("caml_sys_const_backend_type")
    static @Int int backend(long unit) {
        return BYTECODE_BACKEND;
    }

    @Primitive("caml_sys_const_big_endian")
    static boolean isBigEndian(long unit) {
        return false;
    }

    @Primitive("caml_sys_const_ostype_unix")
    static boolean isUnix(long unit) {
        return true;
    }

    @Primitive({"caml_sys_const_ostype_win32", "caml_sys_const_ostype_cygwin"})
    static boolean isWindows(long unit) {
        return false;
    }

    @Primitive(value = "caml_sys_const_naked_pointers_checked", since = Release.V4_12, until = Release.V4_14)
    static boolean checksNakedPointers(long unit) {
        return false;
    }

    /** The directories for configuration files that only Windows needs the runtime to find. */
    @Primitive(value = "caml_xdg_defaults", since = Release.V5_2)
    static long xdgDefaults(long unit) {
        return Values.EMPTY_LIST;
    }

    /** Empty, since the library works the name out from the environment everywhere but on Windows. */
    @Primitive(value = "caml_sys_temp_dir_name", since = Release.V5_4)
    static long temporaryDirectory(Memory memory, long unit) {
        return Strings.allocate(memory, 0);
    }
}
