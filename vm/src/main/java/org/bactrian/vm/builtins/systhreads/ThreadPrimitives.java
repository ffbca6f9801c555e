package org.bactrian.vm.builtins.systhreads;

import static org.bactrian.loader.format.Release.V4_14;
import static org.bactrian.loader.format.Release.V5_4;

import java.nio.charset.StandardCharsets;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.builtins.threads.WrapperKind;
import org.bactrian.vm.threads.Completion;
import org.bactrian.vm.threads.ExceptionReport;
import org.bactrian.vm.threads.ThreadExit;
import org.bactrian.vm.threads.Threads;
import org.bactrian.vm.threads.VmThread;

/** {@code Thread}. A {@code Thread.t} is a block of an identifier, the closure until it starts, and a status. */
final class ThreadPrimitives {
    private static final int IDENTIFIER = 0;
    private static final int CLOSURE = 1;
    private static final int STATUS = 2;

    private ThreadPrimitives() {}

    @Primitive("caml_thread_initialize")
    static void initialize(VmThread thread, ThreadsPlugin plugin, long unit) {
        if (thread.descriptor() == Values.NULL) {
            if (thread.machine().threads().domainCount() > 1) {
                throw Raise.failure(
                        "caml_thread_initialize: cannot initialize Thread while several domains are running.");
            }
            describe(thread, plugin, thread, Values.UNIT);
        }
    }

    /** There is nothing to undo: the clock that preempts threads stops with the machine. */
    @Primitive("caml_thread_cleanup")
    static void cleanUp(long unit) {}

    private static long describe(VmThread current, ThreadsPlugin plugin, VmThread thread, long closure) {
        Memory memory = current.memory();
        long identifier = plugin.newIdentifier();
        long status = WrapperKind.THREAD_STATUS.wrap(memory, thread.completion());
        thread.setDescriptor(memory.tuple(Values.ofInt(identifier), closure, status));
        return thread.descriptor();
    }

    @Primitive("caml_thread_new")
    static long create(VmThread parent, ThreadsPlugin plugin, long closure) {
        self(parent, plugin, Values.UNIT);
        Threads threads = parent.machine().threads();
        VmThread thread = threads.create(parent);
        long descriptor = describe(parent, plugin, thread, closure);
        if (!threads.start(thread, ThreadPrimitives::run)) {
            throw Raise.sysError("Thread.create: Resource temporarily unavailable");
        }
        return descriptor;
    }

    private static void run(VmThread thread) {
        long closure = thread.memory().field(thread.descriptor(), CLOSURE);
        thread.memory().setField(thread.descriptor(), CLOSURE, Values.UNIT);
        thread.call(closure, Values.UNIT);
    }

    /** The first thread of a domain, and a Java thread that calls in, get their descriptor when they need it. */
    @Primitive(value = "caml_thread_self", leaf = true)
    static long self(VmThread thread, ThreadsPlugin plugin, long unit) {
        return thread.descriptor() != Values.NULL ? thread.descriptor() : describe(thread, plugin, thread, Values.UNIT);
    }

    @Primitive("caml_thread_id")
    static long identifier(Memory memory, long descriptor) {
        return memory.field(descriptor, IDENTIFIER);
    }

    @Primitive("caml_thread_join")
    static void join(VmThread thread, long descriptor) {
        Memory memory = thread.memory();
        memory.unwrap(memory.field(descriptor, STATUS), Completion.class).await(thread);
    }

    @Primitive("caml_thread_yield")
    static void yieldTurn(VmThread thread, long unit) {
        thread.yieldTurn();
        thread.poll();
    }

    /** The JVM passes the name on to the system. A Java thread that has called in keeps the name that Java gave it. */
    @Primitive(value = "caml_set_current_thread_name", since = V5_4)
    static void setName(VmThread thread, byte[] name) {
        if (thread.machine().threads().hasStarted(thread)) {
            Thread.currentThread().setName(new String(name, StandardCharsets.UTF_8));
        }
    }

    @Primitive(value = "caml_thread_exit", until = V4_14)
    static void exit(VmThread thread, long unit) {
        throw new ThreadExit();
    }

    @Primitive("caml_thread_uncaught_exception")
    static void reportUncaught(VmThread thread, ThreadsPlugin plugin, long exception) {
        long identifier = Values.toInt(identifier(thread.memory(), self(thread, plugin, Values.UNIT)));
        new ExceptionReport(thread, exception).print("Thread " + identifier + " killed on uncaught exception ");
    }
}
