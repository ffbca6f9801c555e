package org.bactrian.os.posix;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.streams.Forwarder;

/**
 * The descriptors that a new program gets: for each number that it will know, the descriptor that this process has for
 * the file, unless the file is there already. Those stay open until this is closed.
 */
final class Inheritance implements AutoCloseable {
    private static final int FIRST_SPARE = 3;

    private final OperatingSystem system;
    private final Posix posix;
    private final Set<Integer> targets = new HashSet<>();
    private final Map<Integer, Integer> sources = new TreeMap<>();
    private final List<Descriptors.Lease> leases = new ArrayList<>();
    private final List<Integer> temporaries = new ArrayList<>();
    private final List<Thread> forwarders = new ArrayList<>();

    /**
     * @param moved for some of the numbers that the program will know, the machine's descriptor that it gets there
     * @param withheld descriptors that it does not get under their own numbers, unless those are among the moved
     */
    Inheritance(OperatingSystem system, Posix posix, Map<Integer, Integer> moved, Set<Integer> withheld) {
        this.system = system;
        this.posix = posix;
        Map<Integer, Descriptors.Lease> files = system.descriptors().leaseInheritable();
        leases.addAll(files.values());
        files.keySet().removeAll(withheld);
        try {
            moved.forEach((target, source) -> {
                leases.add(system.descriptors().lease(source));
                files.put(target, leases.getLast());
            });
            targets.addAll(files.keySet());
            files.forEach(this::add);
        } catch (SystemError error) {
            close();
            throw error;
        }
    }

    private void add(int target, Descriptors.Lease lease) {
        OpenFile file = lease.file();
        if (!file.isStream()) {
            try {
                int descriptor = file.nativeDescriptor();
                boolean inPlace = descriptor == target && posix.call("fcntl", descriptor, Abi.F_GETFD) == 0;
                if (!inPlace) {
                    sources.put(target, descriptor);
                }
            } catch (SystemError error) {
                // A standard stream that was closed from the start stays so.
                if (!error.is(Errno.EBADF)) {
                    throw error;
                }
                targets.remove(target);
            }
            return;
        }
        int[] pipe = new int[2];
        posix.call("pipe2", pipe, Abi.O_CLOEXEC);
        boolean output = file.isOutputStream();
        if (output) {
            Descriptors.Lease stream = lease.share();
            forwarders.add(Forwarder.start(() -> forward(new NativeFile(system, pipe[0]), stream)));
        } else {
            posix.call("close", pipe[1]);
        }
        int end = pipe[output ? 1 : 0];
        temporaries.add(end);
        sources.put(target, end);
    }

    /** The stream stays open for the child, even if the machine closes its own descriptor. */
    private void forward(NativeFile pipe, Descriptors.Lease stream) {
        try (stream) {
            Forwarder.copy(pipe, stream.file(), system.interruptions());
        } catch (SystemError _) {
            // The child finds its output closed.
        } finally {
            pipe.close();
        }
    }

    /**
     * Tells a child how to put its descriptors in place. One source may have the number of another's target, so each
     * goes by way of a spare number. That is left to the child because this process, by closing a copy, would lose its
     * locks on the file.
     *
     * @param duplicate takes the arguments of a {@code dup2}
     */
    void arrange(BiConsumer<Integer, Integer> duplicate, Consumer<Integer> close) {
        Set<Integer> taken = new HashSet<>(targets);
        taken.addAll(sources.values());
        Map<Integer, Integer> spares = new TreeMap<>();
        int spare = FIRST_SPARE;
        for (Map.Entry<Integer, Integer> source : sources.entrySet()) {
            while (!taken.add(spare)) {
                spare++;
            }
            duplicate.accept(source.getValue(), spare);
            spares.put(spare, source.getKey());
        }
        spares.forEach(duplicate);
        Set<Integer> rest = new HashSet<>(unwanted());
        rest.addAll(spares.keySet());
        rest.forEach(close);
    }

    /** For each target, a {@link #copy} of its source, so that this process can put them in place in any order. */
    Map<Integer, Integer> copies() {
        Map<Integer, Integer> copies = new TreeMap<>();
        sources.forEach((target, source) -> copies.put(target, copy(source)));
        return copies;
    }

    /** A copy that has no target's number. It is closed with this, or on {@code exec}. */
    int copy(int descriptor) {
        for (int lowest = FIRST_SPARE; ; ) {
            int copy = posix.call("fcntl", descriptor, Abi.F_DUPFD_CLOEXEC, lowest);
            if (!targets.contains(copy)) {
                temporaries.add(copy);
                return copy;
            }
            posix.call("close", copy);
            lowest = copy + 1;
        }
    }

    /** A number that the child may use before its descriptors are put in place, and that it then closes. */
    int spare() {
        temporaries.add(posix.call("eventfd", 0, Abi.O_CLOEXEC));
        return copy(temporaries.getLast());
    }

    /** The process's descriptors that the new program must not have. */
    List<Integer> unwanted() {
        List<Integer> descriptors = posix.openDescriptors();
        descriptors.removeAll(targets);
        return descriptors;
    }

    List<Thread> forwarders() {
        return forwarders;
    }

    @Override
    public void close() {
        temporaries.forEach(descriptor -> Libc.invoke("close", descriptor));
        leases.forEach(Descriptors.Lease::close);
    }
}
