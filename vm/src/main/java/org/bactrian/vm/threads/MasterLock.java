package org.bactrian.vm.threads;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The lock under which the threads of a domain take turns. Waiting threads get it in order.
 *
 * <p>It differs from the JDK's locks in {@link #yieldTurn}, which joins the queue before it lets go. Otherwise a thread
 * that the system suspends in between would miss turns, and {@code Thread.yield} in the others would do nothing.
 */
final class MasterLock {
    private final AtomicReference<@Nullable Thread> owner = new AtomicReference<>();
    private final Queue<Thread> waiters = new ConcurrentLinkedQueue<>();

    /** Takes it ahead of any waiting thread if it is free, so that a short system call causes no switch. */
    void lock() {
        Thread current = Thread.currentThread();
        if (!owner.compareAndSet(null, current)) {
            waiters.add(current);
            awaitTurn();
        }
    }

    /** Puts a thread in the queue, which must then {@link #awaitTurn}. It is woken when that comes. */
    void enqueue(Thread thread) {
        waiters.add(thread);
        if (!isHeld()) {
            LockSupport.unpark(waiters.peek());
        }
    }

    void unlock() {
        owner.set(null);
        LockSupport.unpark(waiters.peek());
    }

    /** Lets every waiting thread have it once, and takes it back. */
    void yieldTurn() {
        waiters.add(Thread.currentThread());
        unlock();
        awaitTurn();
    }

    void awaitTurn() {
        Thread current = Thread.currentThread();
        boolean interrupted = false;
        while (!current.equals(waiters.peek()) || !owner.compareAndSet(null, current)) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        waiters.remove();
        if (interrupted) {
            current.interrupt();
        }
    }

    boolean hasWaiters() {
        return !waiters.isEmpty();
    }

    boolean isHeld() {
        return owner.get() != null;
    }

    boolean isHeldByCurrentThread() {
        return Thread.currentThread().equals(owner.get());
    }
}
