package org.bactrian.libraries.unix;

import java.util.Optional;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.OpenDirectories;
import org.bactrian.primitives.unix.UnixCall;

/** Reading a directory entry by entry. */
final class DirectoryPrimitives {
    private DirectoryPrimitives() {}

    @Primitive({"unix_opendir", "caml_unix_opendir"})
    static long open(Caller caller, UnixPlugin unix, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "opendir", file);
        OpenDirectories directories = unix.directories();
        DirectoryReader reader = call.withPosix(posix -> {
            DirectoryReader opened = posix.files().openDirectory(call.argument());
            directories.add(opened);
            return opened;
        });
        return directories.handle(caller.memory(), reader);
    }

    @Primitive(
            value = {"unix_readdir", "caml_unix_readdir"},
            systemCall = true)
    static byte[] next(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return ByteStrings.bytes(new UnixCall(caller, "readdir")
                .get(() -> Optional.ofNullable(reader.next()))
                .orElseThrow(() -> Raise.of(Raise.Predefined.END_OF_FILE)));
    }

    @Primitive({"unix_rewinddir", "caml_unix_rewinddir"})
    static void rewind(Caller caller, long handle) {
        new UnixCall(caller, "rewinddir").run(caller.memory().unwrap(handle, DirectoryReader.class)::rewind);
    }

    @Primitive({"unix_closedir", "caml_unix_closedir"})
    static void close(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        if (reader.isClosed()) {
            throw new UnixCall(caller, "closedir").failure(Errno.EBADF.error());
        }
        reader.close();
    }
}
