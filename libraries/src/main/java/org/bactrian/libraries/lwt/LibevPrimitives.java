package org.bactrian.libraries.lwt;

import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Watchlist;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.UnixCall;

/** The entry points of {@code Lwt_engine.libev}. */
final class LibevPrimitives {
    // The constructors of Lwt_engine.Ev_backend.t that Linux has.
    private static final int DEFAULT = 0;
    private static final int POLL = 2;
    private static final int EPOLL = 3;

    private LibevPrimitives() {}

    @Primitive("lwt_libev_init")
    static long create(Caller caller, @Int int requested) {
        int backend = requested != DEFAULT ? requested : Posix.isAvailable(caller.os()) ? EPOLL : POLL;
        if (backend > EPOLL) {
            throw Raise.failure("lwt_libev_init");
        }
        try {
            return LwtKind.LOOP.wrap(
                    caller.memory(), new EventLoop(backend, new Watchlist(caller.os(), backend == EPOLL)));
        } catch (SystemError _) {
            caller.checkStopped();
            throw Raise.failure("lwt_libev_init");
        }
    }

    @Primitive("lwt_libev_backend")
    static @Int int backend(Memory memory, long loop) {
        return loop(memory, loop).backend();
    }

    @Primitive("lwt_libev_stop")
    static void destroy(Caller caller, long loop) {
        new UnixCall(caller, "close").run(loop(caller.memory(), loop)::destroy);
    }

    @Primitive("lwt_libev_loop")
    static void turn(Caller caller, long loop, boolean mayBlock) {
        loop(caller.memory(), loop).turn(caller, mayBlock);
    }

    /** It asks the loop to end after the present turn, which a loop of single turns does anyway. */
    @Primitive("lwt_libev_unloop")
    static void leave(long loop) {}

    @Primitive(value = "lwt_libev_readable_init", leaf = true)
    static long onReadable(Caller caller, long loop, @Int int descriptor, long closure) {
        return watch(caller, loop(caller.memory(), loop), descriptor, Abi.Pollfd.POLLIN, closure);
    }

    @Primitive(value = "lwt_libev_writable_init", leaf = true)
    static long onWritable(Caller caller, long loop, @Int int descriptor, long closure) {
        return watch(caller, loop(caller.memory(), loop), descriptor, Abi.Pollfd.POLLOUT, closure);
    }

    private static long watch(Caller caller, EventLoop loop, int descriptor, int events, long closure) {
        EventLoop.Watcher watcher = new EventLoop.Watcher(caller, closure);
        long value = watcher.wrap(caller.memory());
        loop.watch(watcher, descriptor, events);
        return value;
    }

    @Primitive(value = "lwt_libev_timer_init", leaf = true)
    static long onTimer(Caller caller, long loop, double seconds, boolean repeats, long closure) {
        EventLoop owner = loop(caller.memory(), loop);
        EventLoop.Watcher watcher = new EventLoop.Watcher(caller, closure);
        long value = watcher.wrap(caller.memory());
        owner.schedule(watcher, seconds, repeats);
        return value;
    }

    @Primitive({"lwt_libev_io_stop", "lwt_libev_timer_stop"})
    static void stop(Memory memory, long loop, long watcher) {
        loop(memory, loop).stop(memory.unwrap(watcher, EventLoop.Watcher.class));
    }

    private static EventLoop loop(Memory memory, long value) {
        return memory.unwrap(value, EventLoop.class);
    }
}
