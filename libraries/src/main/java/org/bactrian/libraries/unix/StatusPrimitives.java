package org.bactrian.libraries.unix;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.FileStatus;
import org.bactrian.primitives.unix.UnixCall;

/** {@code stat} and its relatives. */
final class StatusPrimitives {
    private StatusPrimitives() {}

    @Primitive(
            value = {"unix_stat", "caml_unix_stat"},
            systemCall = true)
    static long stat(Caller caller, byte[] file) {
        return stats(caller, file, true, false);
    }

    @Primitive(
            value = {"unix_stat_64", "caml_unix_stat_64"},
            systemCall = true)
    static long stat64(Caller caller, byte[] file) {
        return stats(caller, file, true, true);
    }

    @Primitive(
            value = {"unix_lstat", "caml_unix_lstat"},
            systemCall = true)
    static long linkStat(Caller caller, byte[] file) {
        return stats(caller, file, false, false);
    }

    @Primitive(
            value = {"unix_lstat_64", "caml_unix_lstat_64"},
            systemCall = true)
    static long linkStat64(Caller caller, byte[] file) {
        return stats(caller, file, false, true);
    }

    @Primitive(
            value = {"unix_fstat", "caml_unix_fstat"},
            systemCall = true)
    static long descriptorStat(Caller caller, @Int int descriptor) {
        return stats(caller, status(new UnixCall(caller, "fstat"), descriptor), false);
    }

    @Primitive(
            value = {"unix_fstat_64", "caml_unix_fstat_64"},
            systemCall = true)
    static long descriptorStat64(Caller caller, @Int int descriptor) {
        return stats(caller, status(new UnixCall(caller, "fstat"), descriptor), true);
    }

    private static long stats(Caller caller, byte[] file, boolean followLinks, boolean large) {
        UnixCall call = UnixCall.onFile(caller, followLinks ? "stat" : "lstat", file);
        Struct status = new Struct(Abi.Statx.SIZEOF);
        int result = call.withPosix(posix -> posix.files().tryStatus(call.argument(), followLinks, status));
        return result < 0 ? call.result(result) : stats(caller, status, large);
    }

    static Struct status(UnixCall call, int descriptor) {
        return call.withDescriptor(descriptor, (posix, real) -> posix.files().status(real));
    }

    private static long stats(Caller caller, Struct status, boolean large) {
        return new FileStatus(status).toValue(caller.memory(), large);
    }
}
