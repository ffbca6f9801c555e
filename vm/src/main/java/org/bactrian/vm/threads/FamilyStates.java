package org.bactrian.vm.threads;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.bactrian.primitives.spi.Caller;

/**
 * What the families of primitives keep for one machine, by type.
 *
 * <p>Invariant: a factory runs while every other domain stands still. A lock would not do: the factory may have to stop
 * them to grow the heap, and one that is waiting for a lock never stops.
 */
final class FamilyStates {
    private final Map<Class<?>, Object> states = new ConcurrentHashMap<>();
    private final List<AutoCloseable> oldestFirst = new CopyOnWriteArrayList<>();

    <T> T get(Class<T> type, Function<Caller, T> factory, Caller caller) {
        Object state = states.get(type);
        return type.cast(state != null ? state : create(type, factory, caller));
    }

    private Object create(Class<?> type, Function<Caller, ?> factory, Caller caller) {
        caller.memory().exclusively(new Runnable() {
            @Override
            public void run() {
                // Not computeIfAbsent, since a factory may ask for another family's state.
                if (!states.containsKey(type)) {
                    add(type, factory.apply(caller));
                }
            }
        });
        return Objects.requireNonNull(states.get(type));
    }

    private void add(Class<?> type, Object state) {
        states.put(type, state);
        if (state instanceof AutoCloseable closeable) {
            oldestFirst.add(closeable);
        }
    }

    /** Closes every state, the newest first and even if some fail, and then throws the first failure. */
    void close() {
        IllegalStateException failure = null;
        while (!oldestFirst.isEmpty()) {
            try {
                oldestFirst.removeLast().close();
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
