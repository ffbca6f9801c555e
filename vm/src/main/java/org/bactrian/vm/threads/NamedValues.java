package org.bactrian.vm.threads;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;

/** The values that {@code Callback.register} has named. */
final class NamedValues implements Roots {
    private final Map<String, Long> values = new ConcurrentHashMap<>();

    void put(String name, long value) {
        values.put(name, value);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    long get(String name) {
        return values.getOrDefault(name, Values.NULL);
    }

    @Override
    public void scan(Visitor visitor) {
        for (Map.Entry<String, Long> entry : values.entrySet()) {
            long value = entry.getValue();
            long moved = visitor.visit(value);
            if (moved != value) {
                entry.setValue(moved);
            }
        }
    }
}
