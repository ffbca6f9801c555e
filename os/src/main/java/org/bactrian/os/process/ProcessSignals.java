package org.bactrian.os.process;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.posix.Libc;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.RealSignals;
import org.bactrian.os.signals.Signals;
import org.jspecify.annotations.Nullable;

/** The process's real signals, through {@code sun.misc.Signal}, which is not a standard class. */
final class ProcessSignals implements RealSignals, Runnable {
    /** The JVM catches these at its start, to run shutdown hooks or to ignore them. */
    private static final int[] RESTORED = {Abi.SIGINT, Abi.SIGTERM, Abi.SIGHUP, Abi.SIGPIPE, Abi.SIGXFSZ};

    private long installed;

    /** Gives signals their default action back, off the path to the program's first instruction. */
    ProcessSignals() {
        Thread thread = new Thread(this, "bactrian-signals");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized void run() {
        for (int signal : RESTORED) {
            if ((installed & Interruptions.bit(signal)) == 0) {
                handle(signal, launcherSawIgnored(signal) ? "SIG_IGN" : "SIG_DFL", null);
            }
        }
    }

    @Override
    public boolean wasIgnored(int signal) {
        return launcherSawIgnored(signal) || ProcessImage.isIgnored(signal);
    }

    /** The JVM catches PIPE and XFSZ even if they are ignored, so the launcher looks first. */
    private static boolean launcherSawIgnored(int signal) {
        String names = System.getenv("BACTRIAN_IGNORED_SIGNALS");
        return names != null && ByteStrings.split(names, ' ').contains(Abi.signalName(signal));
    }

    @Override
    public synchronized void install(int signal, Signals.Disposition disposition, Signals receiver) {
        if (belongsToJvm(signal)) {
            return;
        }
        installed |= Interruptions.bit(signal);
        if (disposition != Signals.Disposition.IGNORE && ProcessImage.isIgnored(signal)) {
            // The JVM will not touch some signals while they are ignored.
            Libc.invoke("signal", signal, Abi.SIG_DFL);
        }
        switch (disposition) {
            case DEFAULT -> handle(signal, "SIG_DFL", null);
            case IGNORE -> handle(signal, "SIG_IGN", null);
            case HANDLE -> handle(signal, null, new Receiver(signal, receiver));
        }
    }

    private static boolean belongsToJvm(int signal) {
        boolean suspendsThreads = signal == Abi.SIGUSR2 && System.getenv("_JAVA_SR_SIGNUM") == null;
        return suspendsThreads || Abi.signalName(signal) == null || (Interruptions.bit(signal) & Abi.JVM_SIGNALS) != 0;
    }

    /** Installs one of {@code SignalHandler}'s constants, or else the receiver. */
    private static void handle(int signal, @Nullable String constant, @Nullable Receiver receiver) {
        try {
            Class<?> signalClass = Class.forName("sun.misc.Signal");
            Class<?> handlerClass = Class.forName("sun.misc.SignalHandler");
            Object handler = receiver != null
                    ? Proxy.newProxyInstance(handlerClass.getClassLoader(), new Class<?>[] {handlerClass}, receiver)
                    : handlerClass.getField(constant).get(null);
            Object named = signalClass.getConstructor(String.class).newInstance(Abi.signalName(signal));
            signalClass.getMethod("handle", signalClass, handlerClass).invoke(null, named, handler);
        } catch (ReflectiveOperationException _) {
            // This JVM keeps the signal to itself; the machine still gets those that it sends itself.
        }
    }

    private record Receiver(int signal, Signals signals) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
                throws ReflectiveOperationException {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            }
            // The write that fails delivers SIGPIPE itself, in time for the handler to run before the error is raised.
            if (signal != Abi.SIGPIPE) {
                signals.deliver(signal);
            }
            return null;
        }
    }

    @Override
    public void raiseWithDefaultAction(int signal) {
        if (!Abi.IS_SUPPORTED) {
            Runtime.getRuntime().halt(128 + signal);
        }
        Libc.invoke("signal", signal, Abi.SIG_DFL);
        Libc.invoke("pthread_sigmask", Abi.SIG_UNBLOCK, Abi.signalSet(Interruptions.bit(signal)), 0);
        Libc.invoke("raise", signal);
    }
}
