package org.bactrian.vm.exec;

import java.util.Arrays;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Site;

/** The positions that one thread's last exception has passed. */
public final class Backtrace {
    private static final int CAPACITY = 1024;

    private final Positions positions = new Positions(CAPACITY);
    private boolean active;
    private long lastException = Values.UNIT;

    public boolean isActive() {
        return active;
    }

    public void setActive(boolean active) {
        if (active != this.active) {
            this.active = active;
            positions.clear();
            lastException = Values.UNIT;
        }
    }

    public int[] positions() {
        return positions.toArray();
    }

    public long lastException() {
        return lastException;
    }

    public void clear() {
        positions.clear();
    }

    public void restore(long exception, int[] earlier) {
        lastException = exception;
        positions.clear();
        for (int position : earlier) {
            positions.add(position);
        }
    }

    /** Notes that an exception is raised, or raised again. */
    void begin(long exception, boolean again) {
        if (!again || exception != lastException) {
            positions.clear();
            lastException = exception;
        }
    }

    /** Notes that the exception has reached this site. */
    void pass(Placement placement, Site site) {
        positions.add(placement, site, true);
    }

    public void pass(int position) {
        positions.add(position);
    }

    void scan(Roots.Visitor visitor) {
        lastException = visitor.visit(lastException);
    }

    /** A bounded list of the code pointers that {@code ocamlrun} would find on its stack. */
    static final class Positions {
        private final long capacity;
        private int[] list = {};
        private int size;

        Positions(long capacity) {
            this.capacity = capacity;
        }

        boolean isFull() {
            return size >= capacity;
        }

        void clear() {
            size = 0;
        }

        /** Adds a frame's own position, and the returns of the calls whose arguments it is still evaluating. */
        void add(Placement placement, Site site, boolean upToHandler) {
            add(placement.locate(site.position()));
            for (Scope scope = site.scope(); scope != null; scope = scope.parent()) {
                if (!scope.isTrap()) {
                    add(placement.locate(scope.position()));
                } else if (upToHandler) {
                    return;
                }
            }
        }

        void add(int position) {
            if (position != Site.NO_POSITION && !isFull()) {
                if (size == list.length) {
                    list = Arrays.copyOf(list, 2 * size + 16);
                }
                list[size++] = position;
            }
        }

        int[] toArray() {
            return Arrays.copyOf(list, size);
        }
    }
}
