package org.bactrian.libraries.lwt;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** What Lwt has only on Windows. Anywhere else, each raises {@code Lwt_sys.Not_available} with its name. */
final class WindowsOnlyPrimitives {
    private WindowsOnlyPrimitives() {}

    @Primitive("lwt_unix_is_socket")
    static void isSocket(Caller caller, long argument) {
        throw notAvailable(caller, "unix_is_socket");
    }

    @Primitive("lwt_unix_socketpair_stub")
    static void socketPair(Caller caller, long argument) {
        throw notAvailable(caller, "unix_socketpair_stub");
    }

    @Primitive("lwt_unix_system_job")
    static void command(Caller caller, long argument) {
        throw notAvailable(caller, "unix_system_job");
    }

    @Primitive("lwt_process_create_process")
    static void createProcess(Caller caller, long argument) {
        throw notAvailable(caller, "process_create_process");
    }

    @Primitive("lwt_process_wait_job")
    static void awaitProcess(Caller caller, long argument) {
        throw notAvailable(caller, "process_wait_job");
    }

    @Primitive("lwt_process_terminate_process")
    static void terminateProcess(Caller caller, long argument) {
        throw notAvailable(caller, "process_terminate_process");
    }

    private static Raise notAvailable(Caller caller, String feature) {
        long constructor = caller.namedValue("lwt:not-available");
        Memory memory = caller.memory();
        return constructor == Values.NULL
                ? Raise.failure("lwt_" + feature + " is not available")
                : Raise.value(memory.block(0, constructor, Strings.ofLatin1(memory, feature)));
    }
}
