package org.bactrian.libraries.lwt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Polling;
import org.bactrian.os.posix.Watchlist;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.unix.UnixCall;
import org.jspecify.annotations.Nullable;

/**
 * What Lwt uses of libev: watchers of descriptors and timers, each with a closure.
 *
 * <p>A turn waits once and then calls the closures, in libev's order: the timers that are due, earliest first, and then
 * the descriptors, starting with the one that became ready last. If a closure raises, the rest stay due for the next
 * turn.
 */
final class EventLoop {
    /** About what the Java objects of a watcher take. */
    private static final int WATCHER_BYTES = 512;

    /** A delay is cut to this, so that no sum overflows. */
    private static final long LONGEST_NANOSECONDS = Long.MAX_VALUE / 4;

    private static final int TROUBLE = Abi.Pollfd.POLLERR | Abi.Pollfd.POLLHUP | Abi.Pollfd.POLLNVAL;

    private final int backend;
    private final Watchlist watchlist;
    private final long origin = System.nanoTime();

    /** The watchers of each descriptor, oldest first. */
    private final Map<Integer, List<Watcher>> byDescriptor = new HashMap<>();

    private final TreeSet<Watcher> timers = new TreeSet<>(EventLoop::byDeadline);
    private final Deque<Watcher> due = new ArrayDeque<>();
    private long lastSerial;

    /** It is a timer if it has no events. */
    static final class Watcher {
        private final Holdings holdings;
        private final Root closure;
        private int descriptor;
        private int events;
        private long deadline;
        private long period;
        private long serial;
        private boolean isDue;

        /** It is a safepoint if the cap on memory is reached. */
        Watcher(Caller caller, long closure) {
            holdings = new Holdings(caller.memory());
            this.closure = holdings.keep(caller.memory(), closure);
            holdings.charge(caller, WATCHER_BYTES);
        }

        long wrap(Memory memory) {
            return holdings.wrap(memory, LwtKind.WATCHER, this);
        }
    }

    /** @param backend the constructor of {@code Lwt_engine.Ev_backend.t} that the watchlist amounts to */
    EventLoop(int backend, Watchlist watchlist) {
        this.backend = backend;
        this.watchlist = watchlist;
    }

    int backend() {
        return backend;
    }

    private static int byDeadline(Watcher left, Watcher right) {
        int order = Long.compare(left.deadline, right.deadline);
        return order != 0 ? order : Long.compare(left.serial, right.serial);
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    synchronized void watch(Watcher watcher, int descriptor, int events) {
        watcher.descriptor = descriptor;
        watcher.events = events;
        byDescriptor.computeIfAbsent(descriptor, _ -> new ArrayList<>(2)).add(watcher);
        update(descriptor);
    }

    synchronized void schedule(Watcher watcher, double seconds, boolean repeats) {
        long delay = Math.clamp((long) Math.ceil(seconds * 1e9), -LONGEST_NANOSECONDS, LONGEST_NANOSECONDS);
        watcher.deadline = now() + delay;
        watcher.period = repeats ? delay : 0;
        watcher.serial = ++lastSerial;
        timers.add(watcher);
    }

    synchronized void stop(Watcher watcher) {
        watcher.isDue = false;
        watcher.holdings.close();
        if (watcher.events == 0) {
            timers.remove(watcher);
            return;
        }
        List<Watcher> watchers = byDescriptor.get(watcher.descriptor);
        if (watchers != null && watchers.remove(watcher)) {
            update(watcher.descriptor);
        }
    }

    private void update(int descriptor) {
        int events = 0;
        for (Watcher watcher : byDescriptor.getOrDefault(descriptor, List.of())) {
            events |= watcher.events;
        }
        if (events == 0) {
            byDescriptor.remove(descriptor);
        }
        watchlist.watch(descriptor, events);
    }

    void turn(Caller caller, boolean mayBlock) {
        long patience = mayBlock ? patience() : 0;
        List<Watchlist.Ready> ready = List.of();
        try {
            ready = caller.blocking(() -> watchlist.await(patience));
        } catch (SystemError error) {
            if (!error.isInterruption()) {
                throw new UnixCall(caller, "ev_run").failure(error);
            }
        }
        collect(ready);
        for (Watcher watcher; (watcher = nextDue()) != null; ) {
            caller.call(watcher.closure.get(), Values.UNIT);
        }
    }

    /** How long a turn may wait. It does not wait if nothing could end the wait. */
    private synchronized long patience() {
        if (!due.isEmpty()) {
            return 0;
        } else if (!timers.isEmpty()) {
            return Math.max(timers.first().deadline - now(), 0);
        }
        return byDescriptor.isEmpty() ? 0 : Polling.FOREVER;
    }

    private synchronized void collect(List<Watchlist.Ready> ready) {
        for (Watchlist.Ready found : ready) {
            for (Watcher watcher :
                    byDescriptor.getOrDefault(found.descriptor(), List.of()).reversed()) {
                if ((found.events() & (watcher.events | TROUBLE)) != 0) {
                    push(watcher);
                }
            }
            if ((found.events() & Abi.Pollfd.POLLNVAL) != 0) {
                // The watchers of a descriptor that is not open get one call, in which to find that out.
                byDescriptor.remove(found.descriptor());
                update(found.descriptor());
            }
        }
        if (!timers.isEmpty()) {
            collectTimers(now());
        }
    }

    private void collectTimers(long now) {
        List<Watcher> expired = new ArrayList<>();
        while (!timers.isEmpty() && timers.first().deadline <= now) {
            expired.add(timers.removeFirst());
        }
        for (Watcher timer : expired.reversed()) {
            push(timer);
            if (timer.period > 0) {
                timer.deadline = Math.max(timer.deadline + timer.period, now);
                timers.add(timer);
            }
        }
    }

    private void push(Watcher watcher) {
        if (!watcher.isDue) {
            watcher.isDue = true;
            due.push(watcher);
        }
    }

    private synchronized @Nullable Watcher nextDue() {
        while (!due.isEmpty()) {
            Watcher watcher = due.pop();
            if (watcher.isDue) {
                watcher.isDue = false;
                return watcher;
            }
        }
        return null;
    }

    void destroy() {
        watchlist.close();
    }
}
