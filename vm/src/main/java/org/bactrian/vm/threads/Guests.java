package org.bactrian.vm.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets Java threads that the machine did not start run OCaml code. For the length of a visit, each borrows an OCaml
 * thread of the first domain, and takes turns with that domain's own threads.
 */
final class Guests {
    private final MachineState machine;
    private final Threads threads;
    private final List<VmThread> all = new CopyOnWriteArrayList<>();

    /** Guarded by the first domain's lock. */
    private final Deque<VmThread> idle = new ArrayDeque<>();

    Guests(MachineState machine, Threads threads) {
        this.machine = machine;
        this.threads = threads;
    }

    /** See {@link MachineState#enter}. */
    <T extends @Nullable Object> T visit(Function<VmThread, T> work) {
        machine.checkStopped();
        VmThread current = threads.current();
        if (current != null) {
            return work.apply(current);
        }
        threads.startTicking();
        Domain domain = threads.mainDomain();
        VmThread guest = null;
        try {
            domain.lock();
            guest = borrow(domain);
            guest.setCarrier(Thread.currentThread());
            guest.resume();
            machine.checkStopped();
            return work.apply(guest);
        } catch (ThreadExit e) {
            throw new IllegalStateException("OCaml code called Thread.exit on a thread that belongs to Java", e);
        } catch (RuntimeException | Error e) {
            if (!Failures.endsMachine(e)) {
                throw e;
            }
            throw new Stopped(machine.fail(guest, e));
        } finally {
            if (guest != null) {
                guest.setCarrier(null);
                idle.push(guest);
            }
            domain.releaseIfHeld();
        }
    }

    private VmThread borrow(Domain domain) {
        VmThread guest = idle.poll();
        if (guest == null) {
            guest = new VmThread(machine, domain, false);
            domain.threads().add(guest);
            all.add(guest);
        }
        return guest;
    }

    boolean isAnyInside() {
        return all.stream().anyMatch(guest -> guest.carrier() != null);
    }

    boolean isAnyInterrupted() {
        for (VmThread guest : all) {
            Thread carrier = guest.carrier();
            // The second look keeps out a thread that left, and was interrupted, after the first.
            if (carrier != null && carrier.isInterrupted() && carrier.equals(guest.carrier())) {
                return true;
            }
        }
        return false;
    }

    void wakeAll() {
        for (VmThread guest : all) {
            LockSupport.unpark(guest.carrier());
        }
    }

    /** Waits until every visit to a machine that has ended is over, or until this value of {@code System.nanoTime}. */
    void awaitDeparture(long deadline) throws InterruptedException {
        for (VmThread guest : all) {
            while (isCarriedByAnother(guest) && System.nanoTime() - deadline < 0) {
                TimeUnit.MILLISECONDS.sleep(1);
            }
        }
    }

    private static boolean isCarriedByAnother(VmThread guest) {
        Thread carrier = guest.carrier();
        return carrier != null && !carrier.equals(Thread.currentThread());
    }
}
