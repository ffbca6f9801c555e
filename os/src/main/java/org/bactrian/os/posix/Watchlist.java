package org.bactrian.os.posix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/**
 * A lasting set of a machine's descriptors to wait for, with the events of {@link Abi.Pollfd}. The kernel's {@code
 * epoll} keeps it, so a wait costs nothing for a descriptor that is idle, and the ready ones come in the order in which
 * they became so. What {@code epoll} cannot take goes through a {@link Polling}: a Java stream, a regular file, or the
 * second descriptor of one file.
 *
 * <p>A watched file is not kept open, and a descriptor that is no longer watched stays with the kernel until its next
 * event. So each registration has a serial number. An event with an unknown one is of a file that has outlived its
 * descriptor and cannot be named any more, and the kernel's set is then made anew.
 */
public final class Watchlist implements AutoCloseable {
    private static final int FIRST_BATCH = 64;
    private static final int LARGEST_BATCH = 4096;
    private static final long NANOSECONDS_PER_MILLISECOND = 1_000_000;

    private final OperatingSystem system;
    private final @Nullable NativeFile kernelSet;
    private final int kernelSetNumber;
    private final Map<Integer, Watched> byDescriptor = new HashMap<>();
    private final Map<Integer, Watched> byNativeDescriptor = new HashMap<>();
    private final Set<Watched> changed = new LinkedHashSet<>();
    private final Set<Watched> polled = new LinkedHashSet<>();
    private volatile int batch = FIRST_BATCH;
    private int lastSerial;

    /** A descriptor and the events that it has. */
    public record Ready(int descriptor, int events) {}

    private static final class Watched {
        private final int descriptor;
        private int wanted;

        /** What the kernel has for this descriptor, if anything. */
        private @Nullable Registration registration;

        private Watched(int descriptor) {
            this.descriptor = descriptor;
        }

        private boolean isRegistered(OpenFile file) {
            return registration != null && registration.file == file;
        }
    }

    private record Registration(OpenFile file, int events, int serial) {}

    /** @param inKernel whether to use {@code epoll}, which takes one of the machine's descriptors */
    public Watchlist(OperatingSystem system, boolean inKernel) {
        this.system = system;
        kernelSet = inKernel ? new NativeFile(system, Posix.of(system).call("epoll_create1", Abi.O_CLOEXEC)) : null;
        kernelSetNumber = kernelSet != null ? system.descriptors().add(kernelSet, true) : -1;
    }

    /** Sets the events that are awaited of a descriptor, from the next wait on. They may be none. */
    public synchronized void watch(int descriptor, int events) {
        Watched watched = byDescriptor.computeIfAbsent(descriptor, Watched::new);
        watched.wanted = events;
        if (events != 0) {
            changed.add(watched);
            return;
        }
        changed.remove(watched);
        polled.remove(watched);
        if (watched.registration == null) {
            byDescriptor.remove(descriptor);
        }
    }

    /** Waits for at most so long. It may also return early with nothing. */
    public List<Ready> await(long nanoseconds) {
        try (Descriptors.Lease lease = leaseKernelSet()) {
            int epoll = lease == null ? -1 : lease.file().nativeDescriptor();
            List<Ready> others = applyChanges(epoll);
            if (others.isEmpty() && epoll >= 0) {
                return fromKernel(epoll, nanoseconds);
            }
            try (Polling polling = new Polling(system, others.size() + 1)) {
                others.forEach(other -> polling.add(other.descriptor, other.events));
                polling.add(epoll < 0 ? -1 : kernelSetNumber, Abi.Pollfd.POLLIN);
                polling.await(nanoseconds);
                List<Ready> ready = polling.returned(others.size()) != 0 ? fromKernel(epoll, 0) : new ArrayList<>();
                for (int i = 0; i < others.size(); i++) {
                    if (polling.returned(i) != 0) {
                        ready.add(new Ready(others.get(i).descriptor, polling.returned(i)));
                    }
                }
                return ready;
            }
        }
    }

    private Descriptors.@Nullable Lease leaseKernelSet() {
        return kernelSet == null ? null : system.descriptors().leaseIfSame(kernelSetNumber, kernelSet);
    }

    /** Brings the kernel's set up to date, and returns the descriptors outside it with the events wanted of each. */
    private synchronized List<Ready> applyChanges(int epoll) {
        if (epoll < 0 && !byNativeDescriptor.isEmpty()) {
            forgetRegistrations();
        }
        if (!changed.isEmpty()) {
            for (Watched watched : changed) {
                if (epoll >= 0 && register(epoll, watched)) {
                    polled.remove(watched);
                } else {
                    watched.registration = null;
                    polled.add(watched);
                }
            }
            changed.clear();
        }
        List<Ready> others = new ArrayList<>();
        for (Watched watched : polled) {
            others.add(new Ready(watched.descriptor, watched.wanted));
        }
        return others;
    }

    /** Returns whether the kernel watches the descriptor. */
    private boolean register(int epoll, Watched watched) {
        try (Descriptors.Lease lease = system.descriptors().lease(watched.descriptor)) {
            OpenFile file = lease.file();
            Registration old = watched.registration;
            if (old != null && old.file == file && old.events == watched.wanted) {
                return true;
            }
            int real = file.nativeDescriptor();
            Watched owner = byNativeDescriptor.get(real);
            int operation = Abi.EpollEvent.ADD;
            if (owner != null && owner.isRegistered(file)) {
                if (owner != watched && owner.wanted != 0) {
                    return false;
                }
                owner.registration = null;
                operation = Abi.EpollEvent.MODIFY;
            }
            Struct event = new Struct(Abi.EpollEvent.SIZEOF);
            event.putInt(Abi.EpollEvent.EVENTS, watched.wanted);
            event.putInt(Abi.EpollEvent.DATA, real);
            event.putInt(Abi.EpollEvent.DATA + Integer.BYTES, ++lastSerial);
            Posix.of(system).call("epoll_ctl", epoll, operation, real, event);
            watched.registration = new Registration(file, watched.wanted, lastSerial);
            byNativeDescriptor.put(real, watched);
            return true;
        } catch (SystemError _) {
            return false;
        }
    }

    private List<Ready> fromKernel(int epoll, long nanoseconds) {
        int room = batch;
        Struct events = new Struct(room * Abi.EpollEvent.SIZEOF);
        long milliseconds = Math.min(Math.ceilDiv(nanoseconds, NANOSECONDS_PER_MILLISECOND), Integer.MAX_VALUE);
        int count = Posix.of(system).awaitReady("epoll_wait", epoll, events, room, milliseconds);
        if (count == room) {
            batch = Math.min(2 * room, LARGEST_BATCH);
        }
        return identify(epoll, events, count);
    }

    private synchronized List<Ready> identify(int epoll, Struct events, int count) {
        List<Ready> ready = new ArrayList<>(count);
        boolean orphaned = false;
        for (int offset = 0; offset < count * Abi.EpollEvent.SIZEOF; offset += Abi.EpollEvent.SIZEOF) {
            int real = events.getInt(offset + Abi.EpollEvent.DATA);
            int serial = events.getInt(offset + Abi.EpollEvent.DATA + Integer.BYTES);
            Watched watched = byNativeDescriptor.get(real);
            if (watched == null || watched.registration == null || watched.registration.serial != serial) {
                orphaned = true;
            } else if (watched.wanted != 0) {
                ready.add(new Ready(watched.descriptor, events.getInt(offset + Abi.EpollEvent.EVENTS)));
            } else {
                watched.registration = null;
                orphaned |= (int) Libc.invoke("epoll_ctl", epoll, Abi.EpollEvent.DELETE, real, 0) != 0;
            }
        }
        if (orphaned) {
            renew(epoll);
        }
        return ready;
    }

    private void renew(int epoll) {
        Posix posix = Posix.of(system);
        int empty = posix.call("epoll_create1", Abi.O_CLOEXEC);
        try {
            posix.call("dup3", empty, epoll, Abi.O_CLOEXEC);
        } finally {
            Libc.invoke("close", empty);
        }
        forgetRegistrations();
    }

    private void forgetRegistrations() {
        byNativeDescriptor.clear();
        byDescriptor.values().removeIf(watched -> watched.wanted == 0);
        for (Watched watched : byDescriptor.values()) {
            watched.registration = null;
            changed.add(watched);
        }
    }

    @Override
    public void close() {
        try (Descriptors.Lease lease = leaseKernelSet()) {
            if (lease != null) {
                system.descriptors().close(kernelSetNumber);
            }
        }
    }
}
