package org.bactrian.libraries.lwt;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.NotAvailable;

/** What Lwt has only on Windows. Anywhere else, each raises {@code Lwt_sys.Not_available} with its name. */
final class WindowsOnlyPrimitives {
    private WindowsOnlyPrimitives() {}

    @Primitive("lwt_unix_is_socket")
    static void isSocket(Caller caller, long argument) {
        throw NotAvailable.of(caller, "unix_is_socket");
    }

    @Primitive("lwt_unix_socketpair_stub")
    static void socketPair(Caller caller, long argument) {
        throw NotAvailable.of(caller, "unix_socketpair_stub");
    }

    @Primitive("lwt_unix_system_job")
    static void command(Caller caller, long argument) {
        throw NotAvailable.of(caller, "unix_system_job");
    }

    @Primitive("lwt_process_create_process")
    static void createProcess(Caller caller, long argument) {
        throw NotAvailable.of(caller, "process_create_process");
    }

    @Primitive("lwt_process_wait_job")
    static void awaitProcess(Caller caller, long argument) {
        throw NotAvailable.of(caller, "process_wait_job");
    }

    @Primitive("lwt_process_terminate_process")
    static void terminateProcess(Caller caller, long argument) {
        throw NotAvailable.of(caller, "process_terminate_process");
    }
}
