package org.bactrian.gc.roots;

import java.util.ArrayList;
import java.util.List;

/** The {@link Root}s that one domain has made. Closing one only marks it, and it is dropped from here later. */
public final class LocalRoots implements Roots {
    private static final int MIN_PURGE_SIZE = 64;

    private final List<Root> roots = new ArrayList<>();
    private int purgeSize = MIN_PURGE_SIZE;

    public Root add(long value) {
        if (roots.size() >= purgeSize) {
            purge();
        }
        Root root = new Root(value);
        roots.add(root);
        return root;
    }

    public void adopt(LocalRoots orphans) {
        roots.addAll(orphans.roots);
    }

    private void purge() {
        int kept = 0;
        for (Root root : roots) {
            if (!root.isClosed()) {
                roots.set(kept++, root);
            }
        }
        while (roots.size() > kept) {
            roots.removeLast();
        }
        purgeSize = Math.max(MIN_PURGE_SIZE, 2 * kept);
    }

    @Override
    public void scan(Visitor visitor) {
        purge();
        for (Root root : roots) {
            root.set(visitor.visit(root.get()));
        }
    }
}
