package org.bactrian.gc.domain;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.roots.WeakRoots;
import org.jspecify.annotations.Nullable;

/** All the roots of a heap: those in each domain's own tables, and those that a machine registers. */
public final class RootSet {
    private final World world;
    private final List<Registration> registrations = new CopyOnWriteArrayList<>();
    private final List<WeakRoots> weakRoots = new CopyOnWriteArrayList<>();

    public RootSet(World world) {
        this.world = world;
    }

    /** Adds roots that only their owner changes, or that any domain may change if they have none. */
    public void add(Roots roots, @Nullable LocalHeap owner) {
        registrations.add(new Registration(roots, owner));
    }

    public void remove(Roots roots) {
        registrations.removeIf(registration -> registration.roots == roots);
    }

    public void addWeak(WeakRoots roots) {
        weakRoots.add(roots);
    }

    public void scan(Roots.Visitor visitor) {
        for (LocalHeap local : world.localHeaps()) {
            local.scanRoots(visitor);
        }
        for (Registration registration : registrations) {
            registration.roots.scan(visitor);
        }
    }

    /** With {@link #scanShared}, the same as {@link #scan} in parts. */
    public void scanOwnedBy(LocalHeap local, Roots.Visitor visitor) {
        for (Registration registration : registrations) {
            if (registration.owner == local) {
                registration.roots.scan(visitor);
            }
        }
        local.scanRoots(visitor);
    }

    public void scanShared(Roots.Visitor visitor) {
        for (Registration registration : registrations) {
            if (registration.owner == null || !registration.owner.joined) {
                registration.roots.scan(visitor);
            }
        }
    }

    public void updateWeak(Roots.Visitor survivors) {
        for (WeakRoots roots : weakRoots) {
            roots.update(survivors);
        }
    }

    private record Registration(Roots roots, @Nullable LocalHeap owner) {}
}
