package org.bactrian.primitives.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The named parameters of {@code Gc.Tweak}. They tune parts of OCaml's collector that ours lacks, so they are only kept. */
public final class Tweaks {
    private static final List<String> NAMES =
            List.of("mark_stack_prune_factor", "small_heap_limit", "cache_stacks_per_class");
    private static final long[] DEFAULTS = {32, 256 << 10, 128};

    private final long[] values = DEFAULTS.clone();
    private final StringBuilder messages = new StringBuilder();

    Tweaks() {}

    /** Takes a setting from {@code OCAMLRUNPARAM}. */
    synchronized void parse(String name, long value) {
        if (name.equals("help")) {
            messages.append("Known GC tweaks:\n");
            for (int i = 0; i < DEFAULTS.length; i++) {
                messages.append(NAMES.get(i) + " (initial value " + DEFAULTS[i] + ")\n");
            }
        } else if (!set(name, value)) {
            messages.append("Ignored unknown GC tweak '" + name + "'. Use 'Xhelp' to list known tweaks\n");
        }
    }

    /** What the runtime prints about {@code OCAMLRUNPARAM} as it starts. */
    public synchronized String messages() {
        return messages.toString();
    }

    public synchronized OptionalLong get(String name) {
        return NAMES.contains(name) ? OptionalLong.of(values[NAMES.indexOf(name)]) : OptionalLong.empty();
    }

    /** Returns whether there is such a parameter. */
    public synchronized boolean set(String name, long value) {
        int index = NAMES.indexOf(name);
        if (index >= 0) {
            values[index] = value;
        }
        return index >= 0;
    }

    /** Those that do not have their default, in OCaml's order. */
    public synchronized Map<String, Long> changed() {
        Map<String, Long> changed = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (values[i] != DEFAULTS[i]) {
                changed.put(NAMES.get(i), values[i]);
            }
        }
        return changed;
    }
}
