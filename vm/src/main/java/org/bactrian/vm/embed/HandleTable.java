package org.bactrian.vm.embed;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.embed.Context.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that Java holds.
 *
 * <p>Invariant: only slots made since the last minor collection can hold young values, so that many handles do not slow
 * those collections down. A slot that is dropped holds {@link Values#NULL}, and never a stale value.
 */
final class HandleTable implements Roots {
    private static final int MINIMUM_PURGE_SIZE = 256;

    private final List<Slot> recent = new ArrayList<>();
    private final List<Slot> older = new ArrayList<>();
    private int purgeSize = MINIMUM_PURGE_SIZE;

    /** The root of one handle. Any thread may close it. */
    static final class Slot {
        private long value;
        private boolean closed;
        private @Nullable Scope scope;
        private @Nullable WeakReference<Object> owner;

        Slot(long value) {
            this.value = value;
        }

        /** The value, or {@link Values#NULL} if the slot is closed. */
        long get() {
            return closed || (scope != null && scope.hasEnded()) ? Values.NULL : value;
        }

        void close() {
            closed = true;
        }

        private boolean dropIfDead() {
            if (get() != Values.NULL && (owner == null || !owner.refersTo(null))) {
                return false;
            }
            value = Values.NULL;
            return true;
        }
    }

    /** Keeps a slot until its scope ends, or without one as long as Java keeps its owner. */
    synchronized void add(Slot slot, @Nullable Scope scope, Object owner) {
        slot.scope = scope;
        slot.owner = scope == null ? new WeakReference<>(owner) : null;
        if (recent.size() + older.size() >= purgeSize) {
            purge();
        }
        recent.add(slot);
    }

    private void purge() {
        recent.removeIf(Slot::dropIfDead);
        older.removeIf(Slot::dropIfDead);
        purgeSize = Math.max(MINIMUM_PURGE_SIZE, 2 * (recent.size() + older.size()));
    }

    @Override
    public synchronized void scan(Visitor visitor) {
        if (visitor.youngOnly()) {
            recent.removeIf(Slot::dropIfDead);
            visit(recent, visitor);
            older.addAll(recent);
            recent.clear();
        } else {
            purge();
            visit(recent, visitor);
            visit(older, visitor);
        }
    }

    private static void visit(List<Slot> slots, Visitor visitor) {
        for (Slot slot : slots) {
            slot.value = visitor.visit(slot.value);
        }
    }
}
