package org.bactrian.vm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.bactrian.primitives.Machine;

/** What the families of primitives keep for one machine, by type. */
final class FamilyStates {
    private final Map<Class<?>, Object> states = new ConcurrentHashMap<>();
    private final Deque<AutoCloseable> newestFirst = new ArrayDeque<>();

    <T> T get(Class<T> type, Function<Machine, T> factory, Machine machine) {
        Object state = states.get(type);
        return type.cast(state != null ? state : create(type, factory, machine));
    }

    /** Not {@code computeIfAbsent}, since a factory may ask for another family's state. */
    private synchronized Object create(Class<?> type, Function<Machine, ?> factory, Machine machine) {
        Object state = states.get(type);
        if (state == null) {
            state = factory.apply(machine);
            states.put(type, state);
            if (state instanceof AutoCloseable closeable) {
                newestFirst.push(closeable);
            }
        }
        return state;
    }

    /** Closes every state, even if some fail, and then throws the first failure. */
    synchronized void close() {
        IllegalStateException failure = null;
        while (!newestFirst.isEmpty()) {
            try {
                newestFirst.pop().close();
            } catch (Exception e) {
                failure = failure != null ? failure : new IllegalStateException("cannot release a resource", e);
            }
        }
        states.clear();
        if (failure != null) {
            throw failure;
        }
    }
}
