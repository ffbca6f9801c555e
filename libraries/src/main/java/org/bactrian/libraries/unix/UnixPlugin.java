package org.bactrian.libraries.unix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bactrian.gc.CustomOperations;
import org.bactrian.os.CpuClock;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.unix.OpenDirectories;
import org.jspecify.annotations.Nullable;

/** The library of {@code Unix}. Its state is the timers and the open directories; descriptors are the system's. */
@Replaces(
        dlls = {"dllunix", "dllunixbyt"},
        customKinds = OpenDirectories.IDENTIFIER)
public final class UnixPlugin implements Plugin {
    private final OpenDirectories directories = new OpenDirectories();
    private final AtomicBoolean hasReadZone = new AtomicBoolean();
    private volatile @Nullable Timers timers;

    OpenDirectories directories() {
        return directories;
    }

    /** Notes that the program is using its time zone, and returns whether this is the first time. */
    boolean usesZoneFirstTime() {
        return !hasReadZone.getAndSet(true);
    }

    Timers timers(Caller caller) {
        Timers made = timers;
        // Asking for the signals may have to stop the other domains, so no lock is held meanwhile.
        return made != null
                ? made
                : makeTimers(SignalHandlers.signals(caller), caller.os().cpuClock());
    }

    private synchronized Timers makeTimers(Signals signals, CpuClock clock) {
        if (timers == null) {
            timers = new Timers(signals, clock);
        }
        return timers;
    }

    @Override
    public String name() {
        return "Unix";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(directories);
    }

    /** Only the state that a new machine has can be copied, so there is nothing to write. */
    @Override
    public void save(DataOutput output) throws IOException {
        Timers made = timers;
        if (made != null && !made.isAtRest()) {
            throw new NotSerializableException("a timer of Unix");
        }
        if (directories.isAnyOpen()) {
            throw new NotSerializableException("an open directory of Unix");
        }
    }

    @Override
    public void restore(DataInput input) {}

    @Override
    public void close() {
        Timers made = timers;
        if (made != null) {
            made.cancelAll();
        }
        directories.closeAll();
    }
}
