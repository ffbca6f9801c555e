package org.bactrian.os.posix;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;

/** Waits until descriptors are ready, as {@code select} does. */
public final class Selection {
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

    private Selection() {}

    /** The interests that are ready, in order; none if the time runs out. */
    public static List<Interest> await(OperatingSystem system, List<Interest> interests, long nanoseconds) {
        try (Polling polling = new Polling(system, interests.size())) {
            for (Interest interest : interests) {
                polling.add(interest.descriptor, interest.event.requested);
            }
            for (int count = polling.await(nanoseconds); count > 0; count = polling.awaitAgain()) {
                List<Interest> ready = ready(polling, interests, count);
                if (!ready.isEmpty()) {
                    return ready;
                }
            }
            return List.of();
        }
    }

    private static List<Interest> ready(Polling polling, List<Interest> interests, int count) {
        List<Interest> ready = new ArrayList<>(count);
        for (int i = 0; i < interests.size(); i++) {
            Event event = interests.get(i).event;
            int returned = polling.returned(i);
            if ((returned & Abi.Pollfd.POLLNVAL) != 0) {
                throw Errno.EBADF.error();
            } else if ((returned & (event.requested | event.alsoCounted)) != 0) {
                ready.add(interests.get(i));
            } else if (returned != 0) {
                // It has hung up, which select does not report for this event and poll would report for ever.
                polling.ignore(i);
            }
        }
        return ready;
    }
}
