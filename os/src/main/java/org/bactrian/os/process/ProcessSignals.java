package org.bactrian.os.process;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.RealSignals;
import org.bactrian.os.signals.Signals;
import org.bactrian.os.signals.Signals.Disposition;
import org.bactrian.os.signals.TimerSet;
import org.jspecify.annotations.Nullable;

/**
 * The process's real signals. The kernel ignores them and takes their default actions; {@link JvmSignals} and {@link
 * FlaggedSignals} catch them, and {@link SignalBarrier} waits for those that have been caught.
 */
final class ProcessSignals implements RealSignals, Runnable, IntConsumer {
    /** The JVM catches these at its start, to run shutdown hooks or to ignore them. */
    private static final int[] RESTORED = {Abi.SIGINT, Abi.SIGTERM, Abi.SIGHUP, Abi.SIGPIPE, Abi.SIGXFSZ};

    private final InheritedSignals inherited = InheritedSignals.read();
    private final JvmSignals jvm = new JvmSignals(this);
    private final FloodGauge gauge = new FloodGauge();

    /** Null where the action is still the one that the JVM left. */
    private final @Nullable Disposition[] installed = new Disposition[Abi.NSIG];

    /** For each signal that the dispatcher passes on to us, the action that has the JVM's handler. */
    private final long[] @Nullable [] catching = new long[Abi.NSIG][];

    /** The signals that do not go through the dispatcher. */
    private long flaggedSignals = Interruptions.bit(SignalAbi.SIGQUIT) | SignalAbi.REAL_TIME_SIGNALS;

    private volatile long caught;
    private volatile @Nullable Signals receiver;
    private volatile @Nullable SignalBarrier barrier;
    private volatile @Nullable FlaggedSignals flagged;

    /** Null until the C library has been needed. */
    private volatile @Nullable Boolean hasLibc;

    @Override
    public void start(Signals signals) {
        receiver = signals;
        if (inherited.blocked() != 0 && loadLibc()) {
            // The machine holds them from now on, and every thread that this one starts can be woken.
            signals.watch(inherited.blocked());
            SignalCalls.changeMask(Abi.SIG_UNBLOCK, inherited.blocked() & ~SignalAbi.TERMINAL_SIGNALS);
        }
        Thread thread = new Thread(this, "bactrian-signals");
        thread.setDaemon(true);
        thread.start();
    }

    /** Gives signals their first action back, off the path to the program's first instruction. */
    @Override
    public synchronized void run() {
        for (int signal : RESTORED) {
            if (installed[signal] == null) {
                boolean ignored = (inherited.ignored() & Interruptions.bit(signal)) != 0;
                install(signal, ignored ? Disposition.IGNORE : Disposition.DEFAULT);
            }
        }
    }

    /** Takes a signal from the dispatcher. */
    @Override
    public void accept(int signal) {
        SignalBarrier current = barrier;
        if (current != null && current.takeMarker(signal)) {
            gauge.reset();
            return;
        }
        if (gauge.count(signal)) {
            stemFlood(signal);
        }
        // Where nothing can wait for SIGPIPE, the write that fails has delivered it.
        if (signal != Abi.SIGPIPE || loadLibc()) {
            deliver(signal);
        }
    }

    private void deliver(int signal) {
        Objects.requireNonNull(receiver).deliver(signal);
    }

    private synchronized void stemFlood(int signal) {
        long bit = Interruptions.bit(signal) & ~flaggedSignals & ~SignalAbi.TERMINAL_SIGNALS;
        if (signal != SignalBarrier.MARKER && catches(bit)) {
            flaggedSignals |= bit;
            flagged().install(signal, Disposition.HANDLE);
        }
    }

    private FlaggedSignals flagged() {
        if (flagged == null) {
            flagged = new FlaggedSignals(this::deliver);
        }
        return flagged;
    }

    @Override
    public long ignoredAtStart() {
        return inherited.ignored();
    }

    @Override
    public long blockedAtStart() {
        return inherited.blocked();
    }

    private boolean loadLibc() {
        Boolean known = hasLibc;
        if (known == null) {
            known = SignalCalls.load();
            hasLibc = known;
        }
        return known;
    }

    @Override
    public synchronized void install(int signal, Disposition disposition) {
        if (installed[signal] == disposition || belongsToJvm(signal)) {
            return;
        }
        if ((flaggedSignals & Interruptions.bit(signal)) != 0) {
            if (!loadLibc()) {
                return;
            }
            flagged().install(signal, disposition);
        } else if (needsLibc(signal, disposition) ? loadLibc() : Boolean.TRUE.equals(hasLibc)) {
            SignalCalls.setAction(signal, action(signal, disposition));
        } else {
            jvm.install(signal, disposition);
        }
        installed[signal] = disposition;
        // OCaml 4's threads handle this signal, which comes only from a timer. They are spared the C library.
        if (signal != Abi.SIGVTALRM) {
            caught = Interruptions.with(caught, signal, disposition == Disposition.HANDLE);
        }
    }

    private static boolean belongsToJvm(int signal) {
        boolean suspendsThreads = (signal == Abi.SIGUSR2 || signal == SignalAbi.SUSPEND_SIGNAL)
                && (signal == Abi.SIGUSR2) == (System.getenv("_JAVA_SR_SIGNUM") == null);
        return suspendsThreads
                || signal == Abi.WAKE_UP_SIGNAL
                || (signal != SignalAbi.SIGQUIT && (Interruptions.bit(signal) & Abi.JVM_SIGNALS) != 0);
    }

    /**
     * The JVM forgets a signal that is on its way when its handler goes, leaves some signals alone while they are
     * ignored, and has every call restarted.
     */
    private boolean needsLibc(int signal, Disposition disposition) {
        long bit = Interruptions.bit(signal);
        boolean ignored =
                installed[signal] == null ? (inherited.ignored() & bit) != 0 : installed[signal] == Disposition.IGNORE;
        return (ignored && disposition != Disposition.IGNORE) || ((caught | SignalAbi.TERMINAL_SIGNALS) & bit) != 0;
    }

    private long[] action(int signal, Disposition disposition) {
        if (disposition != Disposition.HANDLE) {
            return SignalCalls.newAction(disposition == Disposition.IGNORE ? SignalAbi.SIG_IGN : Abi.SIG_DFL, 0);
        }
        long[] action = catching[signal];
        if (action == null) {
            if (SignalCalls.action(signal)[0] == SignalAbi.SIG_IGN) {
                SignalCalls.setAction(signal, SignalCalls.newAction(SignalCalls.address("getpid"), 0));
            }
            jvm.install(signal, Disposition.HANDLE);
            action = SignalCalls.action(signal);
            if ((Interruptions.bit(signal) & SignalAbi.TERMINAL_SIGNALS) != 0) {
                // A call that was restarted would have the terminal send the signal again, for ever.
                action[SignalAbi.SIGACTION_FLAGS_WORD] &= ~SignalAbi.SA_RESTART;
            }
            catching[signal] = action;
        }
        return action;
    }

    @Override
    public void blockTerminalSignals(long signals) {
        if (loadLibc()) {
            long old = SignalCalls.changeMask(SignalAbi.SIG_BLOCK, signals);
            if ((old & SignalAbi.TERMINAL_SIGNALS & ~signals) != 0) {
                SignalCalls.changeMask(Abi.SIG_UNBLOCK, SignalAbi.TERMINAL_SIGNALS & ~signals);
            }
        }
    }

    @Override
    public boolean catches(long signals) {
        return (caught & signals) != 0 && loadLibc();
    }

    @Override
    public void catchUp(long signals) {
        // While a signal waits for the first thread, the kernel gives later ones to other threads.
        if (catches(signals)
                && (takeFromKernel() || !barrier().isClear((caught & signals & inherited.blocked()) != 0))) {
            barrier().await(this::lookAtFlags);
        }
    }

    @Override
    public void catchUpFully() {
        if (loadLibc()) {
            takeFromKernel();
            barrier().await(this::lookAtFlags);
        }
    }

    /** Delivers the signals that no thread has received yet, and returns whether there were any. */
    private boolean takeFromKernel() {
        long taken = SignalCalls.take(caught);
        if (taken != 0) {
            Interruptions.forEach(taken, this::deliver);
        }
        return taken != 0;
    }

    private SignalBarrier barrier() {
        SignalBarrier known = barrier;
        return known != null ? known : makeBarrier();
    }

    private synchronized SignalBarrier makeBarrier() {
        if (barrier == null) {
            barrier = new SignalBarrier(inherited.blocked() != 0, this::sendMarker);
        }
        return barrier;
    }

    private synchronized void sendMarker() {
        long[] usual = SignalCalls.action(SignalBarrier.MARKER);
        raiseWith(SignalBarrier.MARKER, action(SignalBarrier.MARKER, Disposition.HANDLE), usual);
    }

    private void lookAtFlags() {
        FlaggedSignals current = flagged;
        if (current != null) {
            current.look();
        }
    }

    @Override
    public synchronized void raiseWithDefaultAction(int signal) {
        if (!loadLibc()) {
            Runtime.getRuntime().halt(128 + signal);
        }
        long mask = SignalCalls.changeMask(Abi.SIG_UNBLOCK, Interruptions.bit(signal));
        raiseWith(signal, action(signal, Disposition.DEFAULT), SignalCalls.action(signal));
        SignalCalls.changeMask(Abi.SIG_SETMASK, mask);
    }

    private static void raiseWith(int signal, long[] action, long[] afterwards) {
        SignalCalls.setAction(signal, action);
        SignalCalls.raise(signal);
        SignalCalls.setAction(signal, afterwards);
    }

    @Override
    public TimerSet.Span swapTimer(int timer, TimerSet.Span span) {
        return loadLibc() ? SignalCalls.swapTimer(timer, span) : TimerSet.Span.OFF;
    }

    @Override
    public Runnable handOver(long blocked, long pending) {
        long mask = SignalCalls.changeMask(Abi.SIG_SETMASK, blocked);
        Interruptions.forEach(pending, SignalCalls::raise);
        return () -> {
            SignalCalls.take(pending);
            SignalCalls.changeMask(Abi.SIG_SETMASK, mask);
        };
    }
}
