package org.bactrian.os.posix;

import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;

/**
 * A descriptor that any thread can make readable, to end a wait for it. It is an {@code eventfd}, or a Java stream in a
 * machine that has no C library. No method blocks, and none does anything once the descriptor has been closed.
 */
public final class Doorbell {
    private final OperatingSystem system;
    private final OpenFile file;
    private final int descriptor;
    private volatile boolean ringing;

    public Doorbell(OperatingSystem system) {
        this.system = system;
        file = Posix.isAvailable(system)
                ? new NativeFile(system, Posix.of(system).call("eventfd", 0, Abi.O_CLOEXEC | Abi.O_NONBLOCK))
                : new JavaBell();
        descriptor = system.descriptors().add(file, true);
    }

    public int descriptor() {
        return descriptor;
    }

    /** Makes the descriptor readable, or no longer so. */
    public synchronized void setRinging(boolean on) {
        if (ringing == on) {
            return;
        }
        ringing = on;
        try (Descriptors.Lease lease = system.descriptors().leaseIfSame(descriptor, file)) {
            if (lease != null && !file.isStream()) {
                Libc.invoke(on ? "write" : "read", file.nativeDescriptor(), new long[] {1}, Long.BYTES);
            }
        }
    }

    private final class JavaBell implements OpenFile {
        @Override
        public boolean isStream() {
            return true;
        }

        @Override
        public boolean isReadable() {
            return ringing;
        }

        @Override
        public void close() {}
    }
}
