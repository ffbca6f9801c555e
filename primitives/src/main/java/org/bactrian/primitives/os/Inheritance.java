package org.bactrian.primitives.os;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The descriptors that a new program gets: for each number that it will know, a copy in this process,
 * unless the file is there already. No copy has
 * one of those numbers, so they can be put in place in any order.
 */
final class Inheritance implements AutoCloseable {
    private final OperatingSystem system;
    private final Posix posix;
    private final Map<Integer, Integer> copies = new TreeMap<>();
    private final List<Thread> forwarders = new ArrayList<>();
    private final Set<Integer> targets = new HashSet<>();

    /** @param standard the machine's descriptors that become 0, 1 and 2 */
    Inheritance(OperatingSystem system, Posix posix, int... standard) {
        this.system = system;
        this.posix = posix;
        Map<Integer, Descriptors.Lease> files = system.descriptors().leaseInheritable();
        List<Descriptors.Lease> leases = new ArrayList<>(files.values());
        try {
            for (int target = 0; target < standard.length; target++) {
                if (standard[target] != target) {
                    leases.add(system.descriptors().lease(standard[target]));
                    files.put(target, leases.getLast());
                    if (standard[target] > 2) {
                        files.remove(standard[target]);
                    }
                }
            }
            targets.addAll(files.keySet());
            files.forEach((target, lease) -> add(target, lease.file()));
        } catch (SystemError error) {
            close();
            throw error;
        } finally {
            leases.forEach(Descriptors.Lease::close);
        }
    }

    private void add(int target, OpenFile file) {
        if (!file.isStream()) {
            try {
                int descriptor = file.nativeDescriptor();
                boolean inPlace = descriptor == target && posix.call("fcntl", descriptor, Abi.F_GETFD) == 0;
                if (!inPlace) {
                    copies.put(target, copy(descriptor));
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
        boolean output = file instanceof OutputStreamFile;
        if (output) {
            forwarders.add(Forwarder.start(() -> forward(new NativeFile(system, pipe[0]), file)));
        } else {
            posix.call("close", pipe[1]);
        }
        int end = pipe[output ? 1 : 0];
        try {
            copies.put(target, copy(end));
        } finally {
            posix.call("close", end);
        }
    }

    private void forward(NativeFile pipe, OpenFile stream) {
        try {
            Forwarder.copy(pipe, stream, system.interruptions());
        } catch (SystemError _) {
            // The child finds its output closed.
        } finally {
            pipe.close();
        }
    }

    /** A copy that is out of the way, and that closes on {@code exec}. */
    int copy(int descriptor) {
        for (int lowest = 3; ; ) {
            int copy = posix.call("fcntl", descriptor, Abi.F_DUPFD_CLOEXEC, lowest);
            if (!targets.contains(copy)) {
                return copy;
            }
            posix.call("close", copy);
            lowest = copy + 1;
        }
    }

    Map<Integer, Integer> copies() {
        return copies;
    }

    /** The process's descriptors that the new program must not have. */
    List<Integer> unwanted() {
        List<Integer> descriptors = ProcessImage.openDescriptors();
        descriptors.removeAll(targets);
        return descriptors;
    }

    List<Thread> forwarders() {
        return forwarders;
    }

    @Override
    public void close() {
        copies.values().forEach(copy -> Libc.invoke("close", copy));
    }
}
