package org.bactrian.libraries.eio;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.os.posix.RelativePath;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Unboxed;
import org.bactrian.primitives.unix.OpenDirectories;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixCall;

/** Files by a directory and a name, and reading directories. */
final class EioPathPrimitives {
    private EioPathPrimitives() {}

    /** Calls the C function of the call's name on a directory, a name and the rest. */
    private static int invokeAt(UnixCall call, int directory, Object... rest) {
        return EioValues.at(
                call,
                directory,
                (posix, path) -> posix.call(
                        call.function(), UnixCall.prepend(path.directory(), UnixCall.prepend(path.name(), rest))));
    }

    @Primitive("caml_eio_posix_openat")
    static @Int int open(Caller caller, @Int int directory, byte[] file, @Int int flags, @Int int permissions) {
        return EioValues.at(
                UnixCall.onFile(caller, "openat", file),
                directory,
                (posix, path) -> posix.adopt(
                        posix.await("openat", path.directory(), path.name(), flags | Abi.O_CLOEXEC, permissions),
                        (flags & Abi.O_CLOEXEC) != 0));
    }

    @Primitive("caml_eio_posix_mkdirat")
    static void makeDirectory(Caller caller, @Int int directory, byte[] file, @Int int permissions) {
        invokeAt(UnixCall.onFile(caller, "mkdirat", file), directory, permissions);
    }

    @Primitive("caml_eio_posix_unlinkat")
    static void unlink(Caller caller, @Int int directory, byte[] file, boolean isDirectory) {
        invokeAt(UnixCall.onFile(caller, "unlinkat", file), directory, isDirectory ? Abi.AT_REMOVEDIR : 0);
    }

    @Primitive("eio_unix_fchmodat")
    static void changeMode(Caller caller, @Int int directory, byte[] file, @Int int permissions, @Int int flags) {
        invokeAt(UnixCall.onFile(caller, "fchmodat", file), directory, permissions, flags);
    }

    @Primitive("eio_unix_fchownat")
    static void changeOwner(
            Caller caller,
            @Int int directory,
            byte[] file,
            @Unboxed(BoxedInteger.INT64) long user,
            @Unboxed(BoxedInteger.INT64) long group,
            @Int int flags) {
        invokeAt(UnixCall.onFile(caller, "fchownat", file), directory, (int) user, (int) group, flags);
    }

    @Primitive("eio_unix_readlinkat")
    static @Int int readLink(Caller caller, @Int int directory, byte[] file, long buffer) {
        MemorySegment target = EioValues.cstruct(caller.memory(), buffer);
        byte[] text = new byte[(int) Math.min(target.byteSize(), Abi.PATH_MAX)];
        int length = invokeAt(UnixCall.onFile(caller, "readlinkat", file), directory, text, text.length);
        MemorySegment.copy(text, 0, target, ValueLayout.JAVA_BYTE, 0, length);
        return length;
    }

    @Primitive("caml_eio_posix_renameat")
    static void rename(Caller caller, @Int int oldDirectory, byte[] oldFile, @Int int newDirectory, byte[] newFile) {
        UnixCall call = new UnixCall(
                caller,
                "renameat",
                UnixCall.onFile(caller, "renameat-old", oldFile).argument());
        String newName = UnixCall.onFile(caller, "renameat-new", newFile).argument();
        EioValues.at(call, oldDirectory, (posix, from) -> {
            try (RelativePath to = new RelativePath(caller.os(), newDirectory, newName)) {
                return posix.call("renameat", from.directory(), from.name(), to.directory(), to.name());
            }
        });
    }

    @Primitive("caml_eio_posix_symlinkat")
    static void symbolicLink(Caller caller, byte[] targetFile, @Int int directory, byte[] file) {
        String target = UnixCall.onFile(caller, "symlinkat-old", targetFile).argument();
        String name = UnixCall.onFile(caller, "symlinkat-new", file).argument();
        new UnixCall(caller, "symlinkat", target).withPosix(posix -> {
            try (RelativePath link = new RelativePath(caller.os(), directory, name)) {
                return posix.call("symlinkat", target, link.directory(), link.name());
            }
        });
    }

    /** The descriptor passes to the handle, which is that of {@code Unix}, and so its number is free again. */
    @Primitive("caml_eio_posix_fdopendir")
    static long openDirectory(Caller caller, @Int int descriptor) {
        OpenDirectories directories = OpenDirectories.of(caller);
        DirectoryReader reader = new UnixCall(caller, "fdopendir").withDescriptor(descriptor, (posix, real) -> {
            DirectoryReader opened = posix.files().openDirectory(real);
            directories.add(opened);
            caller.os().descriptors().close(descriptor);
            return opened;
        });
        return directories.handle(caller.memory(), reader);
    }

    @Primitive("caml_eio_posix_readdir")
    static long nextEntry(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return new UnixCall(caller, "readdir").ask(_ -> {
            DirectoryReader.Listed entry = reader.nextWithFormat();
            return entry == null
                    ? Reply.raising(Raise.Predefined.END_OF_FILE)
                    : Reply.tuple(_ -> EioValues.kind(entry.format()), Reply.string(entry.name()));
        });
    }

    /** Returns whether the process is now in Capsicum's capability mode, which only FreeBSD has. */
    @Primitive("eio_unix_cap_enter")
    static boolean enterCapabilityMode(long unit) {
        return false;
    }
}
