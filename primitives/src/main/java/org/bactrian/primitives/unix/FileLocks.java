package org.bactrian.primitives.unix;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;

/** Locks on regions of files, as {@code Unix.lockf} takes them. */
public final class FileLocks {
    private static final int UNLOCK = 0;
    private static final int LOCK = 1;
    private static final int TEST = 3;
    private static final int READ_LOCK = 4;

    private FileLocks() {}

    /**
     * Carries out a {@code Unix.lock_command} on one of the process's descriptors, and returns the system call's result.
     * The region begins at the current position, or ends there if its length is negative.
     */
    public static int apply(Posix posix, int descriptor, int command, long length) {
        Struct region = new Struct(Abi.Flock.SIZEOF);
        int type = command == UNLOCK ? Abi.Flock.F_UNLCK : command < READ_LOCK ? Abi.Flock.F_WRLCK : Abi.Flock.F_RDLCK;
        region.putShort(Abi.Flock.TYPE, type);
        region.putShort(Abi.Flock.WHENCE, Abi.SEEK_CUR);
        region.putLong(Abi.Flock.START, Math.min(length, 0));
        region.putLong(Abi.Flock.LENGTH, Math.abs(length));
        int request =
                command == TEST ? Abi.F_GETLK : command == LOCK || command == READ_LOCK ? Abi.F_SETLKW : Abi.F_SETLK;
        int result = posix.await("fcntl", descriptor, request, region);
        if (command == TEST && region.getShort(Abi.Flock.TYPE) != Abi.Flock.F_UNLCK) {
            throw Errno.EACCES.error();
        }
        return result;
    }
}
