package org.bactrian.vm.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.value.FatalError;
import org.bactrian.loader.format.LoadException;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Declaration;
import org.jspecify.annotations.Nullable;

/** The numbered primitives that a machine's code calls. Each is bound by name when code that calls it first runs. A user's primitive takes the place of a library's. */
public final class PrimitiveSlots {
    private final Primitives builtIn;
    private final Map<String, Binding> supplied;
    private final boolean allowsMissing;
    private final List<String> names;
    private final List<@Nullable LinkedPrimitive> linked;

    /**
     * @param allowsMissing whether a primitive that nobody supplies is an error only when it is called
     * @throws LoadException if it is not, and the program calls one
     */
    public PrimitiveSlots(Primitives builtIn, Map<String, Binding> supplied, boolean allowsMissing) {
        this.builtIn = builtIn;
        this.supplied = supplied;
        for (String name : supplied.keySet()) {
            if (builtIn.isInRuntime(name)) {
                throw new LoadException("the primitive " + name + " is built in, and Java code cannot replace it.");
            }
        }
        this.allowsMissing = allowsMissing;
        List<String> missing = allowsMissing ? List.of() : builtIn.missing(supplied.keySet());
        if (!missing.isEmpty()) {
            throw builtIn.refusal(missing);
        }
        names = new ArrayList<>(builtIn.image().primitives());
        linked = new ArrayList<>(Collections.nCopies(names.size(), null));
    }

    public Primitives builtIn() {
        return builtIn;
    }

    /** Whether the user supplies this primitive. */
    public boolean isSupplied(String name) {
        return supplied.containsKey(name);
    }

    public boolean hasSupplied() {
        return !supplied.isEmpty();
    }

    public boolean allowsMissing() {
        return allowsMissing;
    }

    public synchronized List<String> names() {
        return List.copyOf(names);
    }

    /**
     * Gives a primitive the next number, and returns that.
     *
     * @param declaration the primitive as found in a library that the machine has opened, which may be another than
     *     {@link Primitives#find} gives; null if it is the user's, or missing
     */
    public synchronized int append(String name, @Nullable Declaration declaration) {
        names.add(name);
        linked.add(link(name, declaration));
        return names.size() - 1;
    }

    public synchronized int count() {
        return names.size();
    }

    public synchronized LinkedPrimitive get(int index) {
        LinkedPrimitive primitive = linked.get(index);
        if (primitive == null) {
            primitive = link(names.get(index), builtIn.find(names.get(index)));
            linked.set(index, primitive);
        }
        return primitive;
    }

    private LinkedPrimitive link(String name, @Nullable Declaration declaration) {
        Binding binding = supplied.get(name);
        if (binding == null && declaration != null) {
            return new LinkedPrimitive(name, declaration, builtIn.bind(declaration));
        }
        return new LinkedPrimitive(name, null, binding != null ? binding : new Missing(name));
    }

    private record Missing(String name) implements Binding {
        @Override
        public long call(Caller caller, long[] arguments) {
            throw new FatalError("the program called the primitive " + name
                    + ", which Bactrian does not have; supply it in Java with --primitives JAR");
        }
    }
}
