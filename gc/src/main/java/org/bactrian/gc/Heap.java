package org.bactrian.gc;

import java.util.ArrayList;
import java.util.List;

/** What the domains of one machine share. */
public final class Heap {
    final HeapSettings settings;
    final List<Object> handles = new ArrayList<>();
    private final CustomRegistry customRegistry = new CustomRegistry();

    public Heap(HeapSettings settings) {
        this.settings = settings;
    }

    public CustomRegistry customRegistry() {
        return customRegistry;
    }

    public void addRoots(Roots roots) {}

    public void removeRoots(Roots roots) {}
}
