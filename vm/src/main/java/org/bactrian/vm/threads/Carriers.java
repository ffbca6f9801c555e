package org.bactrian.vm.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The Java threads that run created OCaml threads. One that has finished waits a while for another, because to start a
 * Java thread costs several times what {@code ocamlrun} pays for a thread.
 */
final class Carriers {
    private static final String NAME = "bactrian-thread";
    private static final long IDLE_NANOS = 1_000_000_000;

    /** Where the launcher has found a limit, address space may be short. This still holds compiled code's deepest stack. */
    private static final long STACK_BYTES =
            System.getenv("BACTRIAN_MEMORY_LIMIT") == null ? Threads.JAVA_STACK_BYTES : 2 << 20;

    private final Threads threads;

    /** The one that finished last comes first. */
    private final Deque<Carrier> idle = new ArrayDeque<>();

    Carriers(Threads threads) {
        this.threads = threads;
    }

    /** @throws OutOfMemoryError if none is idle, and the system refuses another */
    void carry(Runnable life) {
        Thread woken = handOver(life);
        if (woken != null) {
            LockSupport.unpark(woken);
        } else {
            Carrier carrier = new Carrier();
            carrier.next = life;
            threads.startJavaThread(NAME, STACK_BYTES, carrier);
        }
    }

    private synchronized @Nullable Thread handOver(Runnable life) {
        Carrier carrier = idle.poll();
        if (carrier == null) {
            return null;
        }
        carrier.next = life;
        return carrier.thread;
    }

    private final class Carrier implements Runnable {
        private @Nullable Thread thread;
        private volatile @Nullable Runnable next;

        @Override
        public void run() {
            Thread current = Thread.currentThread();
            thread = current;
            while (runNext()) {
                if (!current.getName().equals(NAME)) {
                    current.setName(NAME);
                }
                awaitNext();
            }
        }

        private boolean runNext() {
            Runnable life = next;
            if (life == null) {
                return false;
            }
            next = null;
            life.run();
            return true;
        }

        /** Closing the machine interrupts it. */
        private void awaitNext() {
            synchronized (Carriers.this) {
                idle.push(this);
            }
            long deadline = System.nanoTime() + IDLE_NANOS;
            for (long left = IDLE_NANOS; next == null; left = deadline - System.nanoTime()) {
                if (left <= 0 || Thread.currentThread().isInterrupted()) {
                    synchronized (Carriers.this) {
                        idle.removeLastOccurrence(this);
                    }
                    return;
                }
                LockSupport.parkNanos(this, left);
            }
        }
    }
}
