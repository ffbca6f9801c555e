package org.bactrian.gc.roots;

import org.bactrian.gc.value.Values;

/** Something outside the heap that follows values without keeping them alive. */
public interface WeakRoots {
    /**
     * Replaces each value by what the visitor returns for it, which is {@link Values#NULL} if it has died. It is called
     * after each minor collection, at the end of marking, and for compaction.
     */
    void update(Roots.Visitor survivors);
}
