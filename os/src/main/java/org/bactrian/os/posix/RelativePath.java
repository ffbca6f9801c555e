package org.bactrian.os.posix;

import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.jspecify.annotations.Nullable;

/** A directory and a name as the process's {@code openat} and its like take them. The directory is open until this closes. */
public final class RelativePath implements AutoCloseable {
    private final Descriptors.@Nullable Lease lease;
    private final String name;

    /** @param directory one of the machine's descriptors, or {@link Abi#AT_FDCWD} */
    public RelativePath(OperatingSystem system, int directory, String name) {
        PosixFileSystem files = Posix.of(system).files();
        boolean standsAlone = directory == Abi.AT_FDCWD || name.startsWith("/");
        this.name = standsAlone ? files.path(name) : name;
        lease = standsAlone ? null : system.descriptors().lease(directory);
    }

    public int directory() {
        return lease == null ? Abi.AT_FDCWD : lease.file().nativeDescriptor();
    }

    public String name() {
        return name;
    }

    @Override
    public void close() {
        if (lease != null) {
            lease.close();
        }
    }
}
