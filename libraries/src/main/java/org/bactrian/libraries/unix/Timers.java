package org.bactrian.libraries.unix;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.os.CpuClock;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Signals;
import org.bactrian.os.signals.TimerSet;
import org.jspecify.annotations.Nullable;

/**
 * A machine's three interval timers, counted in microseconds.
 *
 * <p>Invariant: a timer expires and sends its signal in one step, under this lock. So once it has been set again, the
 * old setting has sent its signal already or never will. Whichever thread first sees that its time has come takes that
 * step: one of the program's, or one that runs while the timers are in use.
 */
final class Timers implements TimerSet {
    static final int REAL = 0;
    private static final int VIRTUAL = 1;
    private static final List<Integer> SIGNALS = List.of(Abi.SIGALRM, Abi.SIGVTALRM, Abi.SIGPROF);

    private static final long UNSET = Long.MAX_VALUE;
    private static final long LONGEST = Long.MAX_VALUE / 4;
    private static final long PER_SECOND = 1_000_000;

    /** Processor time has to be looked at, but not more often than this. */
    private static final long SHORTEST_POLL = 1000;

    /** How long the thread waits for a timer to be set, before it ends. */
    private static final long PATIENCE = PER_SECOND;

    private final Signals signals;
    private final CpuClock clock;
    private final int processors = Runtime.getRuntime().availableProcessors();
    private final long[] deadlines = {UNSET, UNSET, UNSET};
    private final long[] intervals = new long[deadlines.length];

    /** The real time at which the thread will next look at the timers, before which none expires. */
    private volatile long nextLook = UNSET;

    private @Nullable Thread thread;

    /** Whether no timer has been set since the thread last looked. */
    private boolean idle;

    /** Seconds between expiries, and until the next; 0 for none. */
    record Setting(double interval, double value) {
        private static Setting of(Span span) {
            return new Setting(span.interval() / 1e6, span.value() / 1e6);
        }
    }

    Timers(Signals signals, CpuClock clock) {
        this.signals = signals;
        this.clock = clock;
        signals.setTimers(this);
        takeFromKernel();
    }

    synchronized Setting get(int timer) {
        return Setting.of(get(timer, now(timer)));
    }

    private Span get(int timer, long now) {
        expireIfDue(timer, now);
        return new Span(intervals[timer], deadlines[timer] == UNSET ? 0 : deadlines[timer] - now);
    }

    /** Returns the old setting. */
    Setting set(int timer, Setting setting) {
        return Setting.of(swap(timer, new Span(microseconds(setting.interval), microseconds(setting.value))));
    }

    private synchronized Span swap(int timer, Span span) {
        long now = now(timer);
        Span old = get(timer, now);
        boolean off = span.value() == 0;
        intervals[timer] = off && timer == REAL ? 0 : span.interval();
        deadlines[timer] = off ? UNSET : now + span.value();
        if (!off) {
            lookBy((timer == REAL ? now : now(REAL)) + delay(timer, now));
        }
        return old;
    }

    /** Waking the thread costs ten times what the rest of a setting does, so it sleeps on if it can. */
    private void lookBy(long time) {
        if (time < nextLook) {
            nextLook = time;
            LockSupport.unpark(thread);
        }
        idle = false;
        if (thread == null) {
            thread = Thread.ofPlatform().daemon().name("bactrian-timers").start(this::run);
        }
    }

    private static long microseconds(double seconds) {
        long whole = (long) Math.min(seconds, LONGEST / 1e6);
        return whole * PER_SECOND + (long) Math.ceil((seconds - Math.floor(seconds)) * 1e6);
    }

    private long now(int timer) {
        if (timer == REAL) {
            return System.nanoTime() / 1000;
        }
        return (long) ((timer == VIRTUAL ? clock.fineTimes().user() : clock.seconds()) * 1e6);
    }

    /** The real time for which a timer that is set need not be looked at. */
    private long delay(int timer, long now) {
        long left = deadlines[timer] - now;
        return timer == REAL ? left : Math.max(left / processors, SHORTEST_POLL);
    }

    private void expireIfDue(int timer, long now) {
        long late = now - deadlines[timer];
        if (deadlines[timer] != UNSET && late >= 0) {
            long interval = intervals[timer];
            deadlines[timer] = interval == 0 ? UNSET : deadlines[timer] + (late / interval + 1) * interval;
            signals.deliver(SIGNALS.get(timer));
        }
    }

    @Override
    public void catchUp() {
        long time = nextLook;
        if (time != UNSET && now(REAL) >= time) {
            look();
        }
    }

    /** Lets the timers expire, and returns when to look again. */
    private synchronized long look() {
        long next = UNSET;
        for (int timer = 0; timer < deadlines.length; timer++) {
            if (deadlines[timer] != UNSET) {
                long start = now(REAL);
                long now = timer == REAL ? start : now(timer);
                expireIfDue(timer, now);
                next = deadlines[timer] == UNSET ? next : Math.min(next, start + delay(timer, now));
            }
        }
        return next;
    }

    private void run() {
        while (planNextLook()) {
            LockSupport.parkNanos(Math.min(nextLook - now(REAL), Long.MAX_VALUE / 1000) * 1000);
        }
    }

    /** Returns whether the thread is still needed. */
    private synchronized boolean planNextLook() {
        if (idle) {
            thread = null;
            nextLook = UNSET;
            return false;
        }
        long next = look();
        idle = next == UNSET;
        nextLook = idle ? now(REAL) + PATIENCE : next;
        return true;
    }

    @Override
    public synchronized Runnable handOver() {
        for (int timer = 0; timer < deadlines.length; timer++) {
            signals.swapKernelTimer(timer, swap(timer, Span.OFF));
        }
        return this::takeFromKernel;
    }

    /** Takes over the timers that the process began with, or that an {@code exec} has failed to pass on. */
    private void takeFromKernel() {
        for (int timer = 0; timer < deadlines.length; timer++) {
            Span span = signals.swapKernelTimer(timer, Span.OFF);
            if (span.value() != 0) {
                swap(timer, span);
            }
        }
    }

    /** Whether every timer reads as zero. */
    synchronized boolean isAtRest() {
        return Arrays.stream(deadlines).allMatch(deadline -> deadline == UNSET)
                && Arrays.stream(intervals).allMatch(interval -> interval == 0);
    }

    synchronized void cancelAll() {
        Arrays.fill(deadlines, UNSET);
        idle = true;
        LockSupport.unpark(thread);
    }
}
