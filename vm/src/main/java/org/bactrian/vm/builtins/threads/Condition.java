package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.threads.VmThread;

/** {@code Condition}. Threads wake in the order in which they began to wait, and never without a signal. */
public final class Condition {
    private final Queue<Waiter> waiters = new ArrayDeque<>(1);

    private static final class Waiter {
        final Thread thread = Thread.currentThread();
        volatile boolean signalled;
    }

    private static Condition of(Memory memory, long value) {
        return memory.unwrap(value, Condition.class);
    }

    @Primitive(value = "caml_ml_condition_new", since = V5_0)
    public static long create(Memory memory, long unit) {
        return WrapperKind.CONDITION.wrap(memory, new Condition());
    }

    @Primitive(value = "caml_ml_condition_wait", since = V5_0)
    public static void await(VmThread thread, long condition, long mutexValue) {
        Mutex mutex = Mutex.of(thread.memory(), mutexValue);
        mutex.checkOwner(thread, "Condition.wait");
        Waiter waiter = of(thread.memory(), condition).enqueue();
        mutex.release();
        thread.blocking(() -> {
            while (!waiter.signalled) {
                thread.park();
            }
            mutex.takeWhileBlocked(thread);
            return null;
        });
    }

    @Primitive(value = "caml_ml_condition_signal", since = V5_0)
    public static void signal(Memory memory, long condition) {
        of(memory, condition).wake(1);
    }

    @Primitive(value = "caml_ml_condition_broadcast", since = V5_0)
    public static void broadcast(Memory memory, long condition) {
        of(memory, condition).wake(Integer.MAX_VALUE);
    }

    private synchronized Waiter enqueue() {
        Waiter waiter = new Waiter();
        waiters.add(waiter);
        return waiter;
    }

    private synchronized void wake(int count) {
        for (int i = 0; i < count && !waiters.isEmpty(); i++) {
            Waiter waiter = waiters.remove();
            waiter.signalled = true;
            LockSupport.unpark(waiter.thread);
        }
    }
}
