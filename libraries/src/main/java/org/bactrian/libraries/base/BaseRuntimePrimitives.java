package org.bactrian.libraries.base;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.compare.Murmur;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** What Base needs of the runtime: two of its hashes, its backtrace, and its kind of allocation. */
final class BaseRuntimePrimitives {
    private BaseRuntimePrimitives() {}

    @Primitive("Base_hash_string")
    static @Int int hashString(Memory memory, long string) {
        return Murmur.finish(Murmur.mixString(0, memory, string));
    }

    @Primitive("Base_hash_double")
    static @Int int hashFloat(double number) {
        return Murmur.finish(Murmur.mixDouble(0, number));
    }

    @Primitive(value = "Base_caml_exn_is_most_recent_exn", leaf = true)
    static boolean isMostRecent(Caller caller, long exception) {
        return caller.lastException() == exception;
    }

    @Primitive(value = "Base_clear_caml_backtrace_pos", leaf = true)
    static void clearBacktrace(Caller caller, long unit) {
        caller.clearBacktrace();
    }

    /** The runner of {@code ppx_inline_test} has a rival that says true, and the order of linking chooses. */
    @Primitive("Base_am_testing")
    static boolean isTesting(long unit) {
        return false;
    }

    /** Only Jane Street's own compiler allocates on the stack. With OCaml's, a local value lies in the heap. */
    @Primitive("Base_unsafe_create_local_bytes")
    static long createLocalBytes(Memory memory, @Int long length) {
        if (length < 0) {
            throw Raise.invalidArgument("Bytes.create_local");
        }
        return Strings.allocate(memory, length);
    }

    @Primitive("caml_dummy_obj_is_stack")
    static boolean isOnStack(long value) {
        return false;
    }
}
