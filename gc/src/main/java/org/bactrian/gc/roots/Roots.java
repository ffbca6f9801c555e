package org.bactrian.gc.roots;

import org.bactrian.gc.value.Values;

/** Something outside the heap that holds values. */
public interface Roots {
    /** Replaces each value held by what the visitor returns for it. */
    void scan(Visitor visitor);

    /** The collector's side of a scan. */
    interface Visitor {
        /** Takes any value, integers, code addresses and {@link Values#NULL} included, and returns where it is now. */
        long visit(long value);

        /** Whether only young values matter, so that what has not changed since the last scan may be left out. */
        boolean youngOnly();
    }
}
