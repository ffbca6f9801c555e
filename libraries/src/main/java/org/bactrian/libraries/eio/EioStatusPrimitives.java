package org.bactrian.libraries.eio;

import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.FileStatus;
import org.bactrian.primitives.unix.UnixCall;

/** {@code stat} into a block that is read field by field. */
final class EioStatusPrimitives {
    private EioStatusPrimitives() {}

    @Primitive("caml_eio_posix_make_stat")
    static long create(Memory memory, long unit) {
        return EioKind.STATUS.create(memory);
    }

    @Primitive("caml_eio_posix_fstatat")
    static void ofFile(Caller caller, long status, @Int int directory, byte[] file, @Int int flags) {
        Struct target = cleared(caller.memory(), status);
        Struct found = EioValues.at(
                UnixCall.onFile(caller, "fstatat", file),
                directory,
                (posix, path) -> posix.files().status(path.directory(), path.name(), flags));
        target.putBytes(0, found.array());
    }

    @Primitive("caml_eio_posix_fstat")
    static void ofDescriptor(Caller caller, long status, @Int int descriptor) {
        Struct target = cleared(caller.memory(), status);
        Struct found = new UnixCall(caller, "fstat")
                .withDescriptor(descriptor, (posix, real) -> posix.files().status(real));
        target.putBytes(0, found.array());
    }

    private static Struct struct(Memory memory, long status) {
        return memory.unwrap(status, Struct.class);
    }

    /** After a failure every field reads as zero. */
    private static Struct cleared(Memory memory, long status) {
        Struct struct = struct(memory, status);
        Arrays.fill(struct.array(), (byte) 0);
        return struct;
    }

    @Primitive("ocaml_eio_posix_stat_mode_bytes")
    static @Int int mode(Memory memory, long status) {
        return struct(memory, status).getShort(Abi.Statx.MODE);
    }

    @Primitive("ocaml_eio_posix_stat_perm_bytes")
    static @Int int permissions(Memory memory, long status) {
        return mode(memory, status) & ~Abi.S_IFMT;
    }

    @Primitive("ocaml_eio_posix_stat_kind")
    static long kind(Memory memory, long status) {
        return EioValues.kind(mode(memory, status));
    }

    @Primitive("ocaml_eio_posix_stat_blksize_bytes")
    static @Unboxed(BoxedInteger.INT64) long blockSize(Memory memory, long status) {
        return struct(memory, status).getUnsignedInt(Abi.Statx.BLKSIZE);
    }

    @Primitive("ocaml_eio_posix_stat_nlink_bytes")
    static @Unboxed(BoxedInteger.INT64) long links(Memory memory, long status) {
        return struct(memory, status).getUnsignedInt(Abi.Statx.NLINK);
    }

    @Primitive("ocaml_eio_posix_stat_uid_bytes")
    static @Unboxed(BoxedInteger.INT64) long user(Memory memory, long status) {
        return struct(memory, status).getUnsignedInt(Abi.Statx.UID);
    }

    @Primitive("ocaml_eio_posix_stat_gid_bytes")
    static @Unboxed(BoxedInteger.INT64) long group(Memory memory, long status) {
        return struct(memory, status).getUnsignedInt(Abi.Statx.GID);
    }

    @Primitive("ocaml_eio_posix_stat_ino_bytes")
    static @Unboxed(BoxedInteger.INT64) long inode(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.INO);
    }

    @Primitive("ocaml_eio_posix_stat_size_bytes")
    static @Unboxed(BoxedInteger.INT64) long size(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.SIZE);
    }

    @Primitive("ocaml_eio_posix_stat_blocks_bytes")
    static @Unboxed(BoxedInteger.INT64) long blocks(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.BLOCKS);
    }

    @Primitive("ocaml_eio_posix_stat_dev_bytes")
    static @Unboxed(BoxedInteger.INT64) long device(Memory memory, long status) {
        return new FileStatus(struct(memory, status)).device(Abi.Statx.DEV);
    }

    @Primitive("ocaml_eio_posix_stat_rdev_bytes")
    static @Unboxed(BoxedInteger.INT64) long representedDevice(Memory memory, long status) {
        return new FileStatus(struct(memory, status)).device(Abi.Statx.RDEV);
    }

    @Primitive("ocaml_eio_posix_stat_atime_sec_bytes")
    static @Unboxed(BoxedInteger.INT64) long accessSeconds(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.ATIME);
    }

    @Primitive("ocaml_eio_posix_stat_atime_nsec")
    static @Int int accessNanoseconds(Memory memory, long status) {
        return struct(memory, status).getInt(Abi.Statx.ATIME + Long.BYTES);
    }

    @Primitive("ocaml_eio_posix_stat_mtime_sec_bytes")
    static @Unboxed(BoxedInteger.INT64) long modificationSeconds(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.MTIME);
    }

    @Primitive("ocaml_eio_posix_stat_mtime_nsec")
    static @Int int modificationNanoseconds(Memory memory, long status) {
        return struct(memory, status).getInt(Abi.Statx.MTIME + Long.BYTES);
    }

    @Primitive("ocaml_eio_posix_stat_ctime_sec_bytes")
    static @Unboxed(BoxedInteger.INT64) long changeSeconds(Memory memory, long status) {
        return struct(memory, status).getLong(Abi.Statx.CTIME);
    }

    @Primitive("ocaml_eio_posix_stat_ctime_nsec")
    static @Int int changeNanoseconds(Memory memory, long status) {
        return struct(memory, status).getInt(Abi.Statx.CTIME + Long.BYTES);
    }
}
