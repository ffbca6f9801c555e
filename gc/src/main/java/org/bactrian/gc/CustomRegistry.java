package org.bactrian.gc;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The kinds of custom block that one heap knows, by number and by identifier. */
public final class CustomRegistry {
    private final List<CustomOperations> kinds = new CopyOnWriteArrayList<>(BoxedInteger.values());

    CustomRegistry() {}

    /** Returns the kind's number, and gives it one if it is new. */
    public int register(CustomOperations kind) {
        int number = kinds.indexOf(kind);
        return number >= 0 ? number : add(kind);
    }

    private synchronized int add(CustomOperations kind) {
        if (!kinds.contains(kind)) {
            kinds.add(kind);
        }
        return kinds.indexOf(kind);
    }

    CustomOperations get(long number) {
        return kinds.get((int) number);
    }

    public @Nullable CustomOperations find(String identifier) {
        for (CustomOperations kind : kinds) {
            if (kind.identifier().equals(identifier)) {
                return kind;
            }
        }
        return null;
    }
}
