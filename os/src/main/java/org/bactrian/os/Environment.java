package org.bactrian.os;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** A machine's environment variables, in order. */
public final class Environment {
    /** What a variable takes in Java's heap besides its text. */
    private static final int ENTRY_BYTES = 80;

    private final List<String> entries;
    private @Nullable LongConsumer meter;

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

    /** Tells the meter of each change in the bytes held, before it is made. The meter may refuse a gain by throwing. */
    public synchronized void setMeter(LongConsumer meter) {
        this.meter = meter;
    }

    private void report(long bytes) {
        if (meter != null) {
            meter.accept(bytes);
        }
    }

    public synchronized @Nullable String get(String name) {
        int index = indexOf(name);
        return index < 0 || name.isEmpty() ? null : entries.get(index).substring(name.length() + 1);
    }

    public synchronized void set(String name, String value) {
        int index = indexOf(name);
        String entry = name + "=" + value;
        if (index < 0) {
            report(ENTRY_BYTES + (long) entry.length());
            entries.add(entry);
        } else {
            report(entry.length() - (long) entries.get(index).length());
            entries.set(index, entry);
        }
    }

    /** Every variable, as {@code NAME=value}. */
    public synchronized List<String> entries() {
        return List.copyOf(entries);
    }

    public synchronized void remove(String name) {
        for (int index = indexOf(name); index >= 0; index = indexOf(name)) {
            report(-ENTRY_BYTES - (long) entries.remove(index).length());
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
