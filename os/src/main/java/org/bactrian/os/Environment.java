package org.bactrian.os;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** A machine's environment variables, in order. */
public final class Environment {
    private final List<String> entries;

    Environment(List<String> entries) {
        this.entries = new ArrayList<>(entries);
    }

    public static Environment of(Map<String, String> variables) {
        List<String> entries = new ArrayList<>();
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            entries.add(ByteStrings.encode(variable.getKey() + "=" + variable.getValue()));
        }
        return new Environment(entries);
    }

    public synchronized @Nullable String get(String name) {
        int index = indexOf(name);
        return index < 0 || name.isEmpty() ? null : entries.get(index).substring(name.length() + 1);
    }

    public synchronized void set(String name, String value) {
        int index = indexOf(name);
        if (index < 0) {
            entries.add(name + "=" + value);
        } else {
            entries.set(index, name + "=" + value);
        }
    }

    /** Every variable, as {@code NAME=value}. */
    public synchronized List<String> entries() {
        return List.copyOf(entries);
    }

    public synchronized void remove(String name) {
        for (int index = indexOf(name); index >= 0; index = indexOf(name)) {
            entries.remove(index);
        }
    }

    /** Takes the prefix off the names that have it. */
    synchronized void removePrefix(String prefix) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).startsWith(prefix)) {
                entries.set(i, entries.get(i).substring(prefix.length()));
            }
        }
    }

    private int indexOf(String name) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).startsWith(name) && entries.get(i).startsWith("=", name.length())) {
                return i;
            }
        }
        return -1;
    }
}
