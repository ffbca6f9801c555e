package org.bactrian.os.process;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Signals.Disposition;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's way to catch signals, through {@code sun.misc.Signal}, which is not a standard class.
 *
 * <p>The JVM's handler, which is safe on any thread, counts the signal and wakes the <em>dispatcher</em>. That thread
 * starts a new one for each signal that has been counted, lowest number first.
 */
final class JvmSignals {
    /** As far as the kernel keeps it. */
    static final String DISPATCHER_NAME = "Signal Dispatch";

    private final IntConsumer receiver;

    /** The objects of {@code sun.misc}: a {@code Signal} for each number, and a handler for each disposition. */
    private final @Nullable Object[] signals = new Object[Abi.NSIG];

    private final @Nullable Object[] handlers = new Object[Disposition.values().length];
    private @Nullable Method handle;

    JvmSignals(IntConsumer receiver) {
        this.receiver = receiver;
    }

    /** Sets a disposition, unless the JVM keeps the signal to itself. A signal that it has counted may be lost. */
    void install(int signal, Disposition disposition) {
        try {
            if (handle == null) {
                Class<?> signalClass = Class.forName("sun.misc.Signal");
                handle = signalClass.getMethod("handle", signalClass, Class.forName("sun.misc.SignalHandler"));
            }
            if (signals[signal] == null) {
                signals[signal] =
                        handle.getDeclaringClass().getConstructor(String.class).newInstance(Abi.signalName(signal));
            }
            if (handlers[disposition.ordinal()] == null) {
                handlers[disposition.ordinal()] = newHandler(handle.getReturnType(), disposition);
            }
            handle.invoke(null, signals[signal], handlers[disposition.ordinal()]);
        } catch (ReflectiveOperationException _) {
            // The machine still gets the signals that it sends itself.
        }
    }

    private Object newHandler(Class<?> type, Disposition disposition) throws ReflectiveOperationException {
        return disposition == Disposition.HANDLE
                ? Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Handler())
                : type.getField(disposition == Disposition.IGNORE ? "SIG_IGN" : "SIG_DFL")
                        .get(null);
    }

    private final class Handler implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
                throws ReflectiveOperationException {
            if (method.getDeclaringClass() == Object.class || arguments == null) {
                return method.invoke(this, arguments);
            }
            receiver.accept(Abi.signalNumber(arguments[0].toString().substring("SIG".length())));
            return null;
        }
    }

    /** Waits, until a time of {@link System#nanoTime}, for the threads that the dispatcher has started. */
    static void awaitHandlers(long deadline) throws InterruptedException {
        for (Thread thread : systemThreads()) {
            if (thread.getName().startsWith("SIG") && thread.getName().endsWith(" handler")) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        }
    }

    /** Whether the dispatcher is passing a signal on. It may be asleep meanwhile, until the new thread has begun. */
    static boolean isDispatching() {
        for (Thread thread : systemThreads()) {
            if (thread.getName().startsWith(DISPATCHER_NAME) && thread.getStackTrace().length > 0) {
                return true;
            }
        }
        return false;
    }

    private static Thread[] systemThreads() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[8];
        int count;
        do {
            threads = new Thread[threads.length * 4];
            count = root.enumerate(threads, false);
        } while (count == threads.length);
        return Arrays.copyOf(threads, count);
    }
}
