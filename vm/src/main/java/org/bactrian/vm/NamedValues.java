package org.bactrian.vm;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.Roots;
import org.bactrian.gc.Strings;
import org.bactrian.gc.Values;
import org.bactrian.primitives.Primitive;

/** The values that {@code Callback.register} has named. */
final class NamedValues implements Roots {
    private final Map<String, Long> values = new ConcurrentHashMap<>();

    @Primitive(value = "caml_register_named_value", leaf = true)
    static void register(VmThread thread, long name, long value) {
        thread.vm().namedValues().values.put(Strings.toLatin1(thread.memory(), name), value);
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
