package org.bactrian.loader.file;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.ValueStore;

/**
 * The SYMB section: the number of globals, and the compiler's balanced tree from their names to their slots. A node is
 * {@code {left; name; slot; right; height}}.
 */
public final class Symbols {
    /** The predefined exceptions, in the order of their slots. */
    public static final List<String> EXCEPTIONS = List.of(
            "Out_of_memory",
            "Sys_error",
            "Failure",
            "Invalid_argument",
            "End_of_file",
            "Division_by_zero",
            "Not_found",
            "Match_failure",
            "Stack_overflow",
            "Sys_blocked_io",
            "Assert_failure",
            "Undefined_recursive_module");

    /** By slot, the stamp of each one's identifier, which is what the compiler orders them by. */
    private static final List<Integer> STAMPS = List.of(19, 23, 21, 20, 24, 25, 22, 18, 26, 27, 28, 29);

    private static final int GLOBAL_IDENTIFIER = 2;
    private static final int PREDEFINED_IDENTIFIER = 3;

    private final SortedMap<Integer, Global> globals = new TreeMap<>();

    private Symbols() {}

    /**
     * The symbols of a program; none, if it has no such section.
     *
     * @throws LoadException if the section is damaged
     */
    public static Symbols of(Image image) {
        byte[] section = image.section("SYMB");
        if (section == null) {
            return new Symbols();
        }
        try {
            Datum table = ValueStore.parse(section, image.release());
            Symbols symbols = new Symbols();
            symbols.addTree(table.field(1), image.release());
            return symbols;
        } catch (MarshalException e) {
            throw new LoadException(image.name() + " is damaged: its table of symbols is unreadable", e);
        }
    }

    private void addTree(Datum root, Release release) {
        Set<Long> seen = new HashSet<>();
        Deque<Datum> nodes = new ArrayDeque<>(List.of(root));
        while (!nodes.isEmpty()) {
            Datum node = nodes.pop();
            if (!node.isInt() && seen.add(node.value())) {
                Datum key = node.field(1);
                Global global = release.namesGlobalsByString()
                        ? new Global(key.field(0).string(), key.tag() != 0)
                        : ofIdentifier(key);
                globals.put(node.field(2).toInt(), global);
                nodes.push(node.field(0));
                nodes.push(node.field(3));
            }
        }
    }

    /** The names of the slots that have one. The others hold literals. */
    public SortedMap<Integer, String> names() {
        SortedMap<Integer, String> names = new TreeMap<>();
        globals.forEach((slot, global) -> names.put(slot, global.name()));
        return names;
    }

    /** The compilation units, in the order that they run. */
    public List<String> units() {
        return globals.values().stream()
                .filter(global -> !global.isPredefined())
                .map(Global::name)
                .toList();
    }

    /** Decodes the compiler's {@code Ident.t}. */
    public static Global ofIdentifier(Datum identifier) {
        return new Global(identifier.field(0).string(), identifier.tag() == PREDEFINED_IDENTIFIER);
    }

    /** The section's value. */
    public static long encode(ValueStore store, Map<Global, Integer> slots, int count, Release release) {
        List<Global> sorted = new ArrayList<>(slots.keySet());
        sorted.sort(
                release.namesGlobalsByString()
                        ? Comparator.comparing(Global::isPredefined).thenComparing(Global::name)
                        : Comparator.comparing(Symbols::stamp).thenComparing(Global::name));
        return store.block(0, ValueStore.ofInt(count), tree(store, sorted, slots, release));
    }

    /** Units come after all the predefined identifiers. */
    private static int stamp(Global global) {
        return global.isPredefined() ? STAMPS.get(EXCEPTIONS.indexOf(global.name())) : Integer.MAX_VALUE;
    }

    private static long tree(ValueStore store, List<Global> sorted, Map<Global, Integer> slots, Release release) {
        if (sorted.isEmpty()) {
            return ValueStore.UNIT;
        }
        int middle = sorted.size() / 2;
        Global global = sorted.get(middle);
        return store.block(
                0,
                tree(store, sorted.subList(0, middle), slots, release),
                key(store, global, release),
                ValueStore.ofInt(slots.getOrDefault(global, 0)),
                tree(store, sorted.subList(middle + 1, sorted.size()), slots, release),
                ValueStore.ofInt(Integer.SIZE - Integer.numberOfLeadingZeros(sorted.size())));
    }

    private static long key(ValueStore store, Global global, Release release) {
        long name = store.string(global.name());
        if (release.namesGlobalsByString()) {
            return store.block(global.isPredefined() ? 1 : 0, name);
        }
        return global.isPredefined()
                ? store.block(PREDEFINED_IDENTIFIER, name, ValueStore.ofInt(stamp(global)))
                : store.block(GLOBAL_IDENTIFIER, name);
    }
}
