package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;

import java.util.ArrayDeque;
import java.util.Queue;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.threads.Sleeper;
import org.bactrian.vm.threads.VmThread;

/** {@code Condition}. Threads wake in the order in which they began to wait, and never without a signal. */
public final class Condition {
    private final Queue<Sleeper> sleepers = new ArrayDeque<>(1);

    /** The size of that queue, so that a signal which nobody waits for takes no lock. */
    private volatile int waiting;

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
        Sleeper sleeper = new Sleeper(thread);
        of(thread.memory(), condition).enqueue(sleeper);
        mutex.release();
        sleeper.sleep();
        mutex.take(thread);
    }

    @Primitive(value = "caml_ml_condition_signal", since = V5_0)
    public static void signal(Memory memory, long condition) {
        of(memory, condition).wake(1);
    }

    @Primitive(value = "caml_ml_condition_broadcast", since = V5_0)
    public static void broadcast(Memory memory, long condition) {
        of(memory, condition).wake(Integer.MAX_VALUE);
    }

    private synchronized void enqueue(Sleeper sleeper) {
        sleepers.add(sleeper);
        waiting = sleepers.size();
    }

    private void wake(int count) {
        if (waiting > 0) {
            synchronized (this) {
                for (int i = 0; i < count && !sleepers.isEmpty(); i++) {
                    sleepers.remove().wake();
                }
                waiting = sleepers.size();
            }
        }
    }
}
