package org.bactrian.os;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * A machine's descriptors. Their numbers are its own, so it can neither see nor close one of the JVM's.
 *
 * <p>Invariant: a file stays open while a descriptor or a {@link Lease} refers to it, so a call never finds that the
 * process's descriptor has come to mean another file.
 */
public final class Descriptors {
    /** The most descriptors that a machine can have. */
    public static final int LIMIT = 1 << 20;

    private final OperatingSystem system;

    /** Changed under the lock, but read without it. */
    private volatile @Nullable Entry[] entries = new Entry[8];

    private volatile boolean prepared;
    private volatile boolean closed;
    private int limit = LIMIT;

    /** No descriptor below this one is free. */
    private int firstFree;

    private record Entry(Lease lease, boolean closeOnExec) {}

    /** One use of a file. */
    public static final class Lease implements AutoCloseable {
        private final OpenFile file;
        private final AtomicInteger users = new AtomicInteger(1);

        private Lease(OpenFile file) {
            this.file = file;
        }

        public OpenFile file() {
            return file;
        }

        /** One more use, which must be closed too. This one must still be open. */
        public Lease share() {
            users.incrementAndGet();
            return this;
        }

        /** Like {@link #share}, but fails if the last use has ended meanwhile. */
        private boolean tryShare() {
            int count;
            do {
                count = users.get();
            } while (count > 0 && !users.compareAndSet(count, count + 1));
            return count > 0;
        }

        @Override
        public void close() {
            if (users.decrementAndGet() == 0) {
                file.close();
            }
        }
    }

    Descriptors(OperatingSystem system) {
        this.system = system;
    }

    /** Finds the inherited descriptors. It must come before the machine opens a file, which would look like one. */
    public void prepare() {
        if (!prepared) {
            synchronized (this) {
                if (!prepared) {
                    system.inheritDescriptors();
                    prepared = true;
                }
            }
        }
    }

    /** From now on no descriptor gets this number or a higher one, as under {@code ulimit -n}. */
    public synchronized void limitTo(int count) {
        limit = Math.min(limit, count);
    }

    public synchronized void put(int number, OpenFile file) {
        set(number, new Entry(new Lease(file), false));
    }

    /** Gives the file the lowest free number. */
    public int add(OpenFile file, boolean closeOnExec) {
        return add(new Lease(file), closeOnExec);
    }

    private int add(Lease lease, boolean closeOnExec) {
        prepare();
        int number;
        synchronized (this) {
            while (find(firstFree) != null) {
                firstFree++;
            }
            if (closed || firstFree >= limit) {
                lease.close();
                throw (closed ? Errno.ECANCELED : Errno.EMFILE).error();
            }
            number = firstFree;
            set(number, new Entry(lease, closeOnExec));
        }
        system.noteDescriptor(number);
        return number;
    }

    /** The numbers that are in use, in order. */
    public synchronized List<Integer> numbers() {
        prepare();
        List<Integer> numbers = new ArrayList<>();
        for (int number = 0; number < entries.length; number++) {
            if (entries[number] != null) {
                numbers.add(number);
            }
        }
        return numbers;
    }

    public Lease lease(int number) {
        Entry entry = find(number);
        return entry != null && entry.lease.tryShare() ? entry.lease : leaseUnderLock(number);
    }

    private synchronized Lease leaseUnderLock(int number) {
        return entry(number).lease.share();
    }

    /** A lease if the descriptor still refers to this file, which it does not once the program has closed it. */
    public synchronized @Nullable Lease leaseIfSame(int number, OpenFile file) {
        return refersTo(number, file) ? lease(number) : null;
    }

    private boolean refersTo(int number, OpenFile file) {
        Entry entry = find(number);
        return entry != null && entry.lease.file == file;
    }

    /** Whether the descriptor is open on a file that {@link OpenFile#isNative}. */
    public boolean isNative(int number) {
        Entry entry = find(number);
        return entry != null && entry.lease.file.isNative();
    }

    public int read(int number, byte[] bytes, int start, int length) {
        try (Lease lease = lease(number)) {
            return lease.file.read(bytes, start, length);
        }
    }

    public int write(int number, byte[] bytes, int start, int length) {
        try (Lease lease = lease(number)) {
            return lease.file.write(bytes, start, length);
        } catch (SystemError error) {
            throw system.signals().afterFailedWrite(error);
        }
    }

    public long seek(int number, long offset, int whence) {
        try (Lease lease = lease(number)) {
            return lease.file.seek(offset, whence);
        }
    }

    public boolean isTerminal(int number) {
        try (Lease lease = lease(number)) {
            return lease.file.isTerminal();
        } catch (SystemError _) {
            return false;
        }
    }

    public int duplicate(int number, boolean closeOnExec) {
        return add(lease(number), closeOnExec);
    }

    /** Makes the target refer to the same file, and closes what it referred to. */
    public void duplicateTo(int number, int target, boolean closeOnExec) {
        system.noteDescriptor(target);
        prepare();
        Entry replaced;
        synchronized (this) {
            if (target < 0 || target >= limit) {
                throw Errno.EBADF.error();
            }
            replaced = set(target, new Entry(lease(number), closeOnExec));
        }
        closeQuietly(replaced);
    }

    public synchronized void setCloseOnExec(int number, boolean closeOnExec) {
        set(number, new Entry(entry(number).lease, closeOnExec));
    }

    public void close(int number) {
        Entry entry;
        synchronized (this) {
            entry = entry(number);
            set(number, null);
            firstFree = Math.min(firstFree, number);
        }
        entry.lease.close();
    }

    /** Closes the descriptor if it still refers to this file. */
    public synchronized void closeIfSame(int number, OpenFile file) {
        if (refersTo(number, file)) {
            close(number);
        }
    }

    /** Leases the descriptors that survive an {@code exec}. */
    public synchronized Map<Integer, Lease> leaseInheritable() {
        Map<Integer, Lease> leases = new TreeMap<>();
        for (int number : numbers()) {
            Entry entry = entry(number);
            if (!entry.closeOnExec) {
                leases.put(number, entry.lease.share());
            }
        }
        return leases;
    }

    public synchronized void closeAll() {
        closed = true;
        for (int number = 0; number < entries.length; number++) {
            closeQuietly(set(number, null));
        }
    }

    private static void closeQuietly(@Nullable Entry entry) {
        try {
            if (entry != null) {
                entry.lease.close();
            }
        } catch (SystemError _) {
            // As with dup2 and exit, the descriptor is gone all the same.
        }
    }

    private Entry entry(int number) {
        if (number > 2) {
            prepare();
        }
        Entry entry = find(number);
        if (entry == null) {
            throw (closed ? Errno.ECANCELED : Errno.EBADF).error();
        }
        return entry;
    }

    private @Nullable Entry find(int number) {
        @Nullable Entry[] table = entries;
        return number >= 0 && number < table.length ? table[number] : null;
    }

    private @Nullable Entry set(int number, @Nullable Entry entry) {
        if (number >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * Integer.highestOneBit(number));
        }
        Entry replaced = entries[number];
        entries[number] = entry;
        return replaced;
    }
}
