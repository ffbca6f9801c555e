package org.bactrian.vm.builtins.systhreads;

import static org.bactrian.loader.format.Release.V4_14;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.builtins.threads.Condition;
import org.bactrian.vm.builtins.threads.Mutex;
import org.bactrian.vm.threads.VmThread;

/** Before OCaml 5, {@link Mutex} and {@link Condition} belong to the threads library, under other names. */
final class LibrarySynchronization {
    private LibrarySynchronization() {}

    @Primitive(value = "caml_mutex_new", until = V4_14)
    static long createMutex(Memory memory, long unit) {
        return Mutex.create(memory, unit);
    }

    @Primitive(value = "caml_mutex_lock", until = V4_14, leaf = true)
    static void lock(VmThread thread, long mutex) {
        Mutex.lock(thread, mutex);
    }

    @Primitive(value = "caml_mutex_try_lock", until = V4_14, leaf = true)
    static boolean tryLock(VmThread thread, long mutex) {
        return Mutex.tryLock(thread, mutex);
    }

    @Primitive(value = "caml_mutex_unlock", until = V4_14, leaf = true)
    static void unlock(VmThread thread, long mutex) {
        Mutex.unlock(thread, mutex);
    }

    @Primitive(value = "caml_condition_new", until = V4_14)
    static long createCondition(Memory memory, long unit) {
        return Condition.create(memory, unit);
    }

    @Primitive(value = "caml_condition_wait", until = V4_14)
    static void await(VmThread thread, long condition, long mutex) {
        Condition.await(thread, condition, mutex);
    }

    @Primitive(value = "caml_condition_signal", until = V4_14)
    static void signal(Memory memory, long condition) {
        Condition.signal(memory, condition);
    }

    @Primitive(value = "caml_condition_broadcast", until = V4_14)
    static void broadcast(Memory memory, long condition) {
        Condition.broadcast(memory, condition);
    }
}
