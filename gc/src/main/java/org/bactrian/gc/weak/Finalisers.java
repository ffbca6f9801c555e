package org.bactrian.gc.weak;

import java.util.function.LongConsumer;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.LongList;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * One domain's {@code Gc.finalise} and {@code Gc.finalise_last} functions, and the calls that are due. Those of values
 * that die together are due in the reverse order of their registration.
 */
public final class Finalisers {
    /** What an entry takes in the tables, which double as they grow. It is counted until its call is taken. */
    public static final int ENTRY_BYTES = 64;

    private final Notifier notifier;
    private final LongConsumer quota;
    private final Table first = new Table();
    private final Table last = new Table();

    /** Functions and their arguments, in turn, from {@link #nextDue} on. */
    private final LongList due = new LongList();

    private int nextDue;
    private boolean running;

    public Finalisers(Notifier notifier, LongConsumer quota) {
        this.quota = quota;
        this.notifier = notifier;
    }

    /** Has the function called with the value once that is unreachable, which brings it back to life. */
    public void add(long function, long value) {
        first.add(function, value);
    }

    /** Has the function called with unit once the value is gone for good. */
    public void addLast(long function, long value) {
        last.add(function, value);
    }

    public boolean hasDue() {
        return nextDue < due.size();
    }

    /** Takes the next call that is due. Its values are not roots. */
    public Call takeDue() {
        Call call = new Call(due.get(nextDue), due.get(nextDue + 1));
        quota.accept(-ENTRY_BYTES);
        nextDue += 2;
        // New calls may come due for ever before the last is taken.
        if (2 * nextDue >= due.size()) {
            for (int i = nextDue; i < due.size(); i++) {
                due.set(i - nextDue, due.get(i));
            }
            due.truncate(due.size() - nextDue);
            due.trim();
            nextDue = 0;
        }
        return call;
    }

    /** Whether a call is under way, which holds the others back. */
    public boolean isRunning() {
        return running;
    }

    public void setRunning(boolean running) {
        this.running = running;
    }

    /** A value from {@link #add} is promoted like a root: only the major collector finds it unreachable. */
    public void scan(Roots.Visitor visitor) {
        boolean youngOnly = visitor.youngOnly();
        scan(first.functions, youngOnly ? first.firstNew : 0, visitor);
        scan(last.functions, youngOnly ? last.firstNew : 0, visitor);
        scan(due, nextDue, visitor);
        if (youngOnly) {
            scan(first.values, first.firstNew, visitor);
        }
    }

    private static void scan(LongList values, int from, Roots.Visitor visitor) {
        for (int i = from; i < values.size(); i++) {
            values.set(i, visitor.visit(values.get(i)));
        }
    }

    public void afterMinorCollection(Roots.Visitor survivors) {
        moveDead(last, last.firstNew, survivors);
        first.firstNew = first.values.size();
        last.firstNew = last.values.size();
    }

    /** Makes the calls due for the unreachable values from {@link #add}, and has the marker keep those values. */
    public void resurrectUnreachable(Roots.Visitor survivors, Roots.Visitor marker) {
        int from = due.size();
        moveDead(first, 0, survivors);
        scan(due, from, marker);
    }

    public void afterMarking(Roots.Visitor survivors) {
        moveDead(last, 0, survivors);
    }

    private void moveDead(Table table, int from, Roots.Visitor survivors) {
        int dueBefore = due.size();
        for (int i = table.values.size() - 1; i >= from; i--) {
            long value = table.values.get(i);
            table.values.set(i, survivors.visit(value));
            if (table.values.get(i) == Values.NULL) {
                due.add(table.functions.get(i));
                due.add(table == first ? value : Values.UNIT);
            }
        }
        if (due.size() > dueBefore) {
            table.removeDead(from);
            notifier.announce();
        }
    }

    /** Visits the values that {@link #scan} leaves out. */
    public void relocate(Roots.Visitor visitor) {
        scan(first.values, 0, visitor);
        scan(last.values, 0, visitor);
    }

    /** Takes over from a domain that has ended. */
    public void adopt(Finalisers orphans) {
        first.addAll(orphans.first);
        last.addAll(orphans.last);
        if (orphans.hasDue()) {
            notifier.announce();
        }
        for (int i = orphans.nextDue; i < orphans.due.size(); i++) {
            due.add(orphans.due.get(i));
        }
    }

    /** A function and its argument. */
    public record Call(long function, long argument) {}

    /** Tells a machine when any of its domains has new calls due. */
    public static final class Notifier {
        private volatile @Nullable Runnable listener;

        public void setListener(Runnable listener) {
            this.listener = listener;
        }

        void announce() {
            Runnable target = listener;
            if (target != null) {
                target.run();
            }
        }
    }

    private static final class Table {
        final LongList functions = new LongList();
        final LongList values = new LongList();

        /** The entries before this one hold no young value. */
        int firstNew;

        void add(long function, long value) {
            functions.add(function);
            values.add(value);
        }

        void addAll(Table other) {
            functions.addAll(other.functions);
            values.addAll(other.values);
        }

        void removeDead(int from) {
            int kept = from;
            int old = firstNew;
            for (int i = from; i < values.size(); i++) {
                if (values.get(i) != Values.NULL) {
                    functions.set(kept, functions.get(i));
                    values.set(kept++, values.get(i));
                } else if (i < old) {
                    firstNew--;
                }
            }
            functions.truncate(kept);
            values.truncate(kept);
            functions.trim();
            values.trim();
        }
    }
}
