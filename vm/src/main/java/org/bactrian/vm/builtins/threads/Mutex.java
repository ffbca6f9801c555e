package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** {@code Mutex}. A thread that has to wait lets the others of its domain run; one that does not keeps its turn. */
public final class Mutex {
    private final AtomicReference<@Nullable VmThread> owner = new AtomicReference<>();

    /** The Java threads that sleep until it is free. Most mutexes never have any, so the queue is made for the first. */
    private volatile @Nullable Queue<Thread> sleepers;

    static Mutex of(Memory memory, long value) {
        return memory.unwrap(value, Mutex.class);
    }

    @Primitive(value = "caml_ml_mutex_new", since = V5_0)
    public static long create(Memory memory, long unit) {
        return WrapperKind.MUTEX.wrap(memory, new Mutex());
    }

    @Primitive(value = "caml_ml_mutex_lock", since = V5_0, leaf = true)
    public static void lock(VmThread thread, long mutex) {
        of(thread.memory(), mutex).take(thread);
    }

    @Primitive(value = "caml_ml_mutex_try_lock", since = V5_0, leaf = true)
    public static boolean tryLock(VmThread thread, long mutex) {
        return of(thread.memory(), mutex).tryTake(thread);
    }

    @Primitive(value = "caml_ml_mutex_unlock", since = V5_0, leaf = true)
    public static void unlock(VmThread thread, long value) {
        Mutex mutex = of(thread.memory(), value);
        mutex.checkOwner(thread, "Mutex.unlock");
        mutex.release();
    }

    /** A safepoint if the mutex is held. */
    void take(VmThread thread) {
        if (tryTake(thread)) {
            return;
        }
        if (owner.get() == thread && thread.release().checksMutexOwner()) {
            throw Raise.sysError("Mutex.lock: Resource deadlock avoided");
        }
        // It competes without waiting for its domain's lock, or a thread that locks in a loop would always be first.
        thread.blocking(() -> {
            takeWhileBlocked(thread);
            return null;
        });
    }

    private void takeWhileBlocked(VmThread thread) {
        Queue<Thread> queue = queue();
        queue.add(Thread.currentThread());
        try {
            while (!tryTake(thread)) {
                thread.park();
            }
        } finally {
            queue.remove(Thread.currentThread());
        }
        // Where any thread may unlock, one may have done so already, and woken this thread instead of the next.
        if (owner.get() == null) {
            wakeFirst();
        }
    }

    private synchronized Queue<Thread> queue() {
        Queue<Thread> queue = sleepers;
        if (queue == null) {
            queue = new ConcurrentLinkedQueue<>();
            sleepers = queue;
        }
        return queue;
    }

    private void wakeFirst() {
        Queue<Thread> queue = sleepers;
        if (queue != null) {
            LockSupport.unpark(queue.peek());
        }
    }

    private boolean tryTake(VmThread thread) {
        return owner.compareAndSet(null, thread);
    }

    void checkOwner(VmThread thread, String operation) {
        if (owner.get() != thread && thread.release().checksMutexOwner()) {
            throw Raise.sysError(operation + ": Operation not permitted");
        }
    }

    void release() {
        owner.set(null);
        wakeFirst();
    }
}
