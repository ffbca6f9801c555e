package org.bactrian.libraries.unix;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bactrian.os.CpuClock;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Signals;

/** A machine's three interval timers, counted in microseconds by a thread that runs while one of them is set. */
final class Timers {
    static final int REAL = 0;
    private static final int VIRTUAL = 1;
    private static final List<Integer> SIGNALS = List.of(Abi.SIGALRM, Abi.SIGVTALRM, Abi.SIGPROF);

    private static final long UNSET = Long.MAX_VALUE;
    private static final long LONGEST = Long.MAX_VALUE / 4;

    /** Processor time has to be looked at, but not more often than this. */
    private static final long SHORTEST_POLL = 1000;

    private final Signals signals;
    private final CpuClock clock;
    private final long[] deadlines = {UNSET, UNSET, UNSET};
    private final long[] intervals = new long[deadlines.length];
    private boolean running;

    /** Seconds between expiries, and until the next; 0 for none. */
    record Setting(double interval, double value) {}

    Timers(Signals signals, CpuClock clock) {
        this.signals = signals;
        this.clock = clock;
    }

    synchronized Setting get(int timer) {
        long left = deadlines[timer] == UNSET ? 0 : Math.max(deadlines[timer] - now(timer), 1);
        return new Setting(intervals[timer] / 1e6, left / 1e6);
    }

    /** Returns the old setting. */
    synchronized Setting set(int timer, Setting setting) {
        Setting old = get(timer);
        boolean off = setting.value == 0;
        intervals[timer] = off && timer == REAL ? 0 : microseconds(setting.interval);
        deadlines[timer] = off ? UNSET : now(timer) + microseconds(setting.value);
        if (!off && !running) {
            running = true;
            Thread.ofPlatform().daemon().name("bactrian-timers").start(this::run);
        }
        notifyAll();
        return old;
    }

    private static long microseconds(double seconds) {
        long whole = (long) Math.min(seconds, LONGEST / 1e6);
        return whole * 1_000_000 + (long) Math.ceil(seconds % 1 * 1e6);
    }

    private long now(int timer) {
        if (timer == REAL) {
            return System.nanoTime() / 1000;
        }
        CpuClock.Times times = clock.fineTimes();
        return (long) ((timer == VIRTUAL ? times.user() : times.own()) * 1e6);
    }

    private void run() {
        try {
            for (int timer; (timer = awaitExpiry()) >= 0; ) {
                signals.deliver(SIGNALS.get(timer));
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** The next timer to expire, or -1 once none is set. */
    private synchronized int awaitExpiry() throws InterruptedException {
        while (true) {
            long delay = UNSET;
            for (int timer = 0; timer < deadlines.length; timer++) {
                if (deadlines[timer] == UNSET) {
                    continue;
                }
                long left = deadlines[timer] - now(timer);
                if (left <= 0) {
                    long interval = intervals[timer];
                    deadlines[timer] = interval == 0 ? UNSET : deadlines[timer] + (-left / interval + 1) * interval;
                    return timer;
                }
                int processors = Runtime.getRuntime().availableProcessors();
                delay = Math.min(delay, timer == REAL ? left : Math.max(left / processors, SHORTEST_POLL));
            }
            if (delay == UNSET) {
                running = false;
                return -1;
            }
            TimeUnit.MICROSECONDS.timedWait(this, delay);
        }
    }

    /** Whether every timer reads as zero. */
    synchronized boolean isAtRest() {
        return Arrays.stream(deadlines).allMatch(deadline -> deadline == UNSET)
                && Arrays.stream(intervals).allMatch(interval -> interval == 0);
    }

    synchronized void cancelAll() {
        Arrays.fill(deadlines, UNSET);
        notifyAll();
    }
}
