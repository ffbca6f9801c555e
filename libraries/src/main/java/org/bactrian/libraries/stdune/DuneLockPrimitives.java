package org.bactrian.libraries.stdune;

import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;

/** Locks on whole files, and the locks on regions that Dune 2 takes instead. */
final class DuneLockPrimitives {
    // In the order of Dune's constructors.
    private static final List<Integer> REQUESTS = List.of(Abi.F_SETLK, Abi.F_SETLKW, Abi.F_GETLK);
    private static final List<Integer> TYPES = List.of(Abi.Flock.F_RDLCK, Abi.Flock.F_WRLCK, Abi.Flock.F_UNLCK);
    private static final List<Integer> ORIGINS = List.of(Abi.SEEK_SET, Abi.SEEK_CUR, Abi.SEEK_END);

    /** What a test for a lock can find, in the order of the numbers that it returns. */
    private static final List<Integer> FINDINGS = List.of(Abi.Flock.F_UNLCK, Abi.Flock.F_RDLCK, Abi.Flock.F_WRLCK);

    private DuneLockPrimitives() {}

    @Primitive("dune_flock_lock")
    static void lock(Caller caller, @Int int descriptor, boolean block, boolean exclusive) {
        int operation = (exclusive ? Abi.LOCK_EX : Abi.LOCK_SH) | (block ? 0 : Abi.LOCK_NB);
        new UnixCall(caller, "flock").awaitOnDescriptor(descriptor, operation);
    }

    @Primitive("dune_flock_unlock")
    static void unlock(Caller caller, @Int int descriptor) {
        new UnixCall(caller, "flock").invokeOnDescriptor(descriptor, Abi.LOCK_UN);
    }

    /** It never raises. A change returns 0 or -1; a test returns what it has found and the holder's identifier. */
    @Primitive("fcntl_lk_bytecode")
    static long lockRegion(
            Caller caller,
            @Int int descriptor,
            @Int int operation,
            @Int int type,
            @Int int origin,
            @Int long start,
            @Int long length) {
        int request = REQUESTS.get(operation);
        Struct region = new Struct(Abi.Flock.SIZEOF);
        region.putShort(Abi.Flock.TYPE, TYPES.get(type));
        region.putShort(Abi.Flock.WHENCE, ORIGINS.get(origin));
        region.putLong(Abi.Flock.START, start);
        region.putLong(Abi.Flock.LENGTH, length);
        int result = attempt(caller, descriptor, request, region);
        if (request != Abi.F_GETLK) {
            return SystemValues.intArray(caller.memory(), result, 0);
        }
        return SystemValues.intArray(
                caller.memory(), FINDINGS.indexOf(region.getShort(Abi.Flock.TYPE)), region.getInt(Abi.Flock.PID));
    }

    private static int attempt(Caller caller, int descriptor, int request, Struct region) {
        try {
            return SystemCalls.restarting(caller, () -> {
                try (Descriptors.Lease lease = caller.os().descriptors().lease(descriptor)) {
                    return Posix.of(caller.os()).await("fcntl", lease.file().nativeDescriptor(), request, region);
                }
            });
        } catch (SystemError _) {
            caller.checkStopped();
            return -1;
        }
    }
}
