package org.bactrian.os;

import java.util.ArrayList;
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
    private final List<@Nullable Entry> entries = new ArrayList<>();
    private boolean prepared;
    private boolean closed;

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
    public synchronized void prepare() {
        if (!prepared) {
            prepared = true;
            system.inheritDescriptors();
        }
    }

    public synchronized void put(int number, OpenFile file) {
        set(number, new Entry(new Lease(file), false));
    }

    /** Gives the file the lowest free number. */
    public int add(OpenFile file, boolean closeOnExec) {
        return add(new Lease(file), closeOnExec);
    }

    private synchronized int add(Lease lease, boolean closeOnExec) {
        prepare();
        if (closed || firstFree() == LIMIT) {
            lease.close();
            throw (closed ? Errno.ECANCELED : Errno.EMFILE).error();
        }
        set(firstFree, new Entry(lease, closeOnExec));
        return firstFree;
    }

    public synchronized int firstFree() {
        while (firstFree < entries.size() && entries.get(firstFree) != null) {
            firstFree++;
        }
        return firstFree;
    }

    public synchronized Lease lease(int number) {
        return entry(number).lease.share();
    }

    /** A lease if the descriptor still refers to this file, which it does not once the program has closed it. */
    public synchronized @Nullable Lease leaseIfSame(int number, OpenFile file) {
        Entry entry = number < entries.size() ? entries.get(number) : null;
        return entry != null && entry.lease.file == file ? entry.lease.share() : null;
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
        if (target < 0 || target >= LIMIT) {
            throw Errno.EBADF.error();
        }
        Entry replaced;
        synchronized (this) {
            prepare();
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

    /** Leases the descriptors that survive an {@code exec}. */
    public synchronized Map<Integer, Lease> leaseInheritable() {
        prepare();
        Map<Integer, Lease> leases = new TreeMap<>();
        for (int number = 0; number < entries.size(); number++) {
            Entry entry = entries.get(number);
            if (entry != null && !entry.closeOnExec) {
                leases.put(number, entry.lease.share());
            }
        }
        return leases;
    }

    public synchronized void closeAll() {
        closed = true;
        for (Entry entry : entries) {
            closeQuietly(entry);
        }
        entries.clear();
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
        Entry entry = number >= 0 && number < entries.size() ? entries.get(number) : null;
        if (entry == null) {
            throw (closed ? Errno.ECANCELED : Errno.EBADF).error();
        }
        return entry;
    }

    private @Nullable Entry set(int number, @Nullable Entry entry) {
        while (entries.size() <= number) {
            entries.add(null);
        }
        return entries.set(number, entry);
    }
}
