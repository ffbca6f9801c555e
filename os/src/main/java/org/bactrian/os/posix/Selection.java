package org.bactrian.os.posix;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;

/** Waits until descriptors are ready. The C library cannot watch Java streams, so those are looked at every so often. */
public final class Selection {
    private static final long STREAM_PERIOD_NANOSECONDS = 5_000_000;
    private static final long NANOSECONDS_PER_SECOND = 1_000_000_000;

    /** What a descriptor can be ready for. */
    public enum Event {
        READ(Abi.Pollfd.POLLIN, Abi.Pollfd.POLLHUP | Abi.Pollfd.POLLERR),
        WRITE(Abi.Pollfd.POLLOUT, Abi.Pollfd.POLLERR),
        URGENT(Abi.Pollfd.POLLPRI, 0);

        private final int requested;
        private final int alsoCounted;

        Event(int requested, int alsoCounted) {
            this.requested = requested;
            this.alsoCounted = alsoCounted;
        }
    }

    /** A descriptor and what is awaited of it. */
    public record Interest(int descriptor, Event event) {}

    private final OperatingSystem system;
    private final List<Interest> interests;
    private final List<Descriptors.Lease> leases = new ArrayList<>();

    /** A {@code struct pollfd} for each interest; the descriptor is -1 if it is not to be watched. */
    private final Struct requests;

    private int streams;

    private Selection(OperatingSystem system, List<Interest> interests) {
        this.system = system;
        this.interests = interests;
        requests = new Struct(interests.size() * Abi.Pollfd.SIZEOF);
    }

    /** The interests that are ready, in order; none if the time runs out. */
    public static List<Interest> await(OperatingSystem system, List<Interest> interests, long nanoseconds) {
        Selection selection = new Selection(system, interests);
        try {
            selection.prepare();
            return selection.awaitReady(nanoseconds);
        } finally {
            selection.leases.forEach(Descriptors.Lease::close);
        }
    }

    private void prepare() {
        for (Interest interest : interests) {
            int offset = leases.size() * Abi.Pollfd.SIZEOF;
            leases.add(system.descriptors().lease(interest.descriptor));
            OpenFile file = leases.getLast().file();
            streams += file.isStream() ? 1 : 0;
            requests.putInt(offset + Abi.Pollfd.DESCRIPTOR, file.isStream() ? -1 : file.nativeDescriptor());
            requests.putShort(offset + Abi.Pollfd.REQUESTED, interest.event.requested);
        }
    }

    private List<Interest> awaitReady(long nanoseconds) {
        long start = System.nanoTime();
        poll(streams > 0 ? 0 : nanoseconds);
        while (true) {
            List<Interest> ready = ready();
            long left = nanoseconds - (System.nanoTime() - start);
            if (!ready.isEmpty() || left <= 0) {
                return ready;
            }
            try {
                poll(streams > 0 ? Math.min(left, STREAM_PERIOD_NANOSECONDS) : left);
            } catch (SystemError error) {
                throw error.isRestart() ? Errno.EINTR.error() : error;
            }
        }
    }

    private void poll(long nanoseconds) {
        if (streams == interests.size()) {
            system.interruptions().sleep(nanoseconds);
        } else {
            long[] timeout = {nanoseconds / NANOSECONDS_PER_SECOND, nanoseconds % NANOSECONDS_PER_SECOND};
            Posix.of(system).await("ppoll", requests, interests.size(), timeout, 0);
        }
    }

    private List<Interest> ready() {
        List<Interest> ready = new ArrayList<>();
        for (int i = 0; i < interests.size(); i++) {
            Event event = interests.get(i).event;
            OpenFile file = leases.get(i).file();
            int returned = requests.getShort(i * Abi.Pollfd.SIZEOF + Abi.Pollfd.RETURNED);
            if (file.isStream() ? isReady(file, event) : (returned & (event.requested | event.alsoCounted)) != 0) {
                ready.add(interests.get(i));
            } else if (returned != 0) {
                // It has hung up, which select does not report for this event and poll would report for ever.
                requests.putInt(i * Abi.Pollfd.SIZEOF + Abi.Pollfd.DESCRIPTOR, -1);
            }
        }
        return ready;
    }

    private static boolean isReady(OpenFile stream, Event event) {
        return event == Event.WRITE || (event == Event.READ && stream.isReadable());
    }
}
