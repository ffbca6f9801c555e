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

    @Primitive({"unix_stat", "caml_unix_stat"})
    static long stat(Caller caller, byte[] file) {
        return stats(caller, file, true, false);
    }

    @Primitive({"unix_stat_64", "caml_unix_stat_64"})
    static long stat64(Caller caller, byte[] file) {
        return stats(caller, file, true, true);
    }

    @Primitive({"unix_lstat", "caml_unix_lstat"})
    static long linkStat(Caller caller, byte[] file) {
        return stats(caller, file, false, false);
    }

    @Primitive({"unix_lstat_64", "caml_unix_lstat_64"})
    static long linkStat64(Caller caller, byte[] file) {
        return stats(caller, file, false, true);
    }

    @Primitive({"unix_fstat", "caml_unix_fstat"})
    static long descriptorStat(Caller caller, @Int int descriptor) {
        return stats(caller, status(new UnixCall(caller, "fstat"), descriptor), false);
    }

    @Primitive({"unix_fstat_64", "caml_unix_fstat_64"})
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
