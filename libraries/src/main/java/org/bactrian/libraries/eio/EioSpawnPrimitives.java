package org.bactrian.libraries.eio;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.UnixCall;

/** Starting a child from a list of fork actions; see {@link ChildPlan}. */
final class EioSpawnPrimitives {
    private EioSpawnPrimitives() {}

    @Primitive("caml_eio_posix_spawn")
    static @Int int spawn(Caller caller, long errorPipe, long actions) {
        return ChildPlan.spawn(caller, actions);
    }

    @Primitive("eio_unix_make_string_array")
    static long stringArray(Memory memory, long length) {
        return EioKind.STRING_ARRAY.create(memory);
    }

    @Primitive("eio_unix_error_of_code")
    static long error(Memory memory, @Int int number) {
        return UnixCall.error(memory, number);
    }

    @Primitive("eio_unix_fork_execve")
    static @Unboxed(BoxedInteger.NATIVEINT) long execute(long unit) {
        return ChildPlan.Step.EXECUTE.ordinal();
    }

    @Primitive("eio_unix_fork_chdir")
    static @Unboxed(BoxedInteger.NATIVEINT) long enterDirectory(long unit) {
        return ChildPlan.Step.ENTER_DIRECTORY.ordinal();
    }

    @Primitive("eio_unix_fork_fchdir")
    static @Unboxed(BoxedInteger.NATIVEINT) long enterOpenDirectory(long unit) {
        return ChildPlan.Step.ENTER_OPEN_DIRECTORY.ordinal();
    }

    @Primitive("eio_unix_fork_dups")
    static @Unboxed(BoxedInteger.NATIVEINT) long duplicate(long unit) {
        return ChildPlan.Step.DUPLICATE.ordinal();
    }

    @Primitive("eio_unix_fork_setpgid")
    static @Unboxed(BoxedInteger.NATIVEINT) long joinGroup(long unit) {
        return ChildPlan.Step.JOIN_GROUP.ordinal();
    }

    @Primitive("eio_unix_fork_setuid")
    static @Unboxed(BoxedInteger.NATIVEINT) long setUser(long unit) {
        return ChildPlan.Step.SET_USER.ordinal();
    }

    @Primitive("eio_unix_fork_setgid")
    static @Unboxed(BoxedInteger.NATIVEINT) long setGroup(long unit) {
        return ChildPlan.Step.SET_GROUP.ordinal();
    }

    @Primitive("eio_unix_login_tty")
    static @Unboxed(BoxedInteger.NATIVEINT) long takeTerminal(long unit) {
        return ChildPlan.Step.TAKE_TERMINAL.ordinal();
    }
}
