package org.bactrian.vm.builtins;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_1;
import static org.bactrian.loader.format.Release.V5_2;
import static org.bactrian.loader.format.Release.V5_3;

import java.util.concurrent.atomic.AtomicInteger;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/**
 * {@code Runtime_events}, which is never on here: starting it, or reading events, fails. A library that merely declares
 * and writes events works as it does on an {@code ocamlrun} that is not tracing.
 */
public final class RuntimeEventsPrimitives {

    private static final int MAXIMUM_EVENTS = 1 << 13;
    private static final int MAXIMUM_NAME_LENGTH = 127;

    private RuntimeEventsPrimitives() {}

    private record Registered(AtomicInteger count) {}

    /** The failure of whatever would need events to be recorded. */
    public static Raise unsupported() {
        return Raise.failure("Runtime_events: not supported by Bactrian; use --profile or JDK Flight Recorder");
    }

    @Primitive(value = "caml_runtime_events_start", since = V5_0, until = V5_1)
    static void start(long unit) {
        throw unsupported();
    }

    @Primitive(value = "caml_ml_runtime_events_start", since = V5_2)
    static void startRenamed(long unit) {
        throw unsupported();
    }

    @Primitive(
            value = {"caml_runtime_events_pause", "caml_runtime_events_resume"},
            since = V5_0,
            until = V5_1)
    static void pauseOrResume(long unit) {}

    @Primitive(
            value = {"caml_ml_runtime_events_pause", "caml_ml_runtime_events_resume"},
            since = V5_2)
    static void pauseOrResumeRenamed(long unit) {}

    @Primitive(value = "caml_ml_runtime_events_are_active", since = V5_2)
    static boolean areActive(long unit) {
        return false;
    }

    @Primitive(value = "caml_ml_runtime_events_path", since = V5_3)
    static long path(long unit) {
        return Values.NONE;
    }

    @Primitive(value = "caml_runtime_events_user_register", since = V5_1)
    static long register(Caller caller, long name, long tag, long type) {
        int index = caller.state(Registered.class, unused -> new Registered(new AtomicInteger()))
                .count()
                .getAndIncrement();
        String text = Strings.toLatin1(caller.memory(), name);
        if (index > MAXIMUM_EVENTS) {
            throw refusal("maximum number of custom events exceeded");
        }
        if (text.length() > MAXIMUM_NAME_LENGTH) {
            throw refusal("maximum length for event name exceeded");
        }
        if (text.indexOf('\0') >= 0) {
            throw refusal("event name has null characters");
        }
        return caller.memory().tuple(Values.ofInt(index), name, type, tag);
    }

    private static Raise refusal(String reason) {
        return Raise.invalidArgument("Runtime_events.User.register: " + reason);
    }

    @Primitive(value = "caml_runtime_events_user_write", since = V5_1, until = V5_1)
    static void write(long event, long content) {}

    @Primitive(value = "caml_runtime_events_user_write", since = V5_2)
    static void writeThrough(long buffer, long event, long content) {}

    @Primitive(value = "caml_runtime_events_user_resolve", since = V5_1, until = V5_1)
    static void resolve(long name, long type) {
        throw unsupported();
    }
}
