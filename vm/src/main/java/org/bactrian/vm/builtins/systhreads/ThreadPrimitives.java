package org.bactrian.vm.builtins.systhreads;

import static org.bactrian.loader.format.Release.V4_14;

import java.util.concurrent.atomic.AtomicLong;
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
    private static final String THREADS = "threads";
    private static final int IDENTIFIER = 0;
    private static final int CLOSURE = 1;
    private static final int STATUS = 2;

    private ThreadPrimitives() {}

    /** The next thread's identifier. */
    private record Identifiers(AtomicLong next) {}

    @Primitive(value = "caml_thread_initialize", library = THREADS)
    static void initialize(VmThread thread, long unit) {
        if (thread.descriptor() == Values.NULL) {
            if (thread.machine().threads().domainCount() > 1) {
                throw Raise.failure(
                        "caml_thread_initialize: cannot initialize Thread while several domains are running.");
            }
            describe(thread, thread, Values.UNIT);
        }
    }

    /** There is nothing to undo: the clock that preempts threads stops with the machine. */
    @Primitive(value = "caml_thread_cleanup", library = THREADS)
    static void cleanUp(long unit) {}

    private static long describe(VmThread current, VmThread thread, long closure) {
        Memory memory = current.memory();
        long identifier = current.state(Identifiers.class, machine -> new Identifiers(new AtomicLong()))
                .next()
                .getAndIncrement();
        long status = WrapperKind.THREAD_STATUS.wrap(memory, thread.completion());
        thread.setDescriptor(memory.tuple(Values.ofInt(identifier), closure, status));
        return thread.descriptor();
    }

    @Primitive(value = "caml_thread_new", library = THREADS)
    static long create(VmThread parent, long closure) {
        self(parent, Values.UNIT);
        Threads threads = parent.machine().threads();
        VmThread thread = threads.create(parent);
        long descriptor = describe(parent, thread, closure);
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
    @Primitive(value = "caml_thread_self", library = THREADS, leaf = true)
    static long self(VmThread thread, long unit) {
        return thread.descriptor() != Values.NULL ? thread.descriptor() : describe(thread, thread, Values.UNIT);
    }

    @Primitive(value = "caml_thread_id", library = THREADS)
    static long identifier(Memory memory, long descriptor) {
        return memory.field(descriptor, IDENTIFIER);
    }

    @Primitive(value = "caml_thread_join", library = THREADS)
    static void join(VmThread thread, long descriptor) {
        Memory memory = thread.memory();
        memory.unwrap(memory.field(descriptor, STATUS), Completion.class).await(thread);
    }

    @Primitive(value = "caml_thread_yield", library = THREADS)
    static void yieldTurn(VmThread thread, long unit) {
        thread.yieldTurn();
        thread.poll();
    }

    @Primitive(value = "caml_thread_exit", until = V4_14, library = THREADS)
    static void exit(VmThread thread, long unit) {
        throw new ThreadExit();
    }

    @Primitive(value = "caml_thread_uncaught_exception", library = THREADS)
    static void reportUncaught(VmThread thread, long exception) {
        long identifier = Values.toInt(identifier(thread.memory(), self(thread, Values.UNIT)));
        new ExceptionReport(thread, exception).print("Thread " + identifier + " killed on uncaught exception ");
    }
}
