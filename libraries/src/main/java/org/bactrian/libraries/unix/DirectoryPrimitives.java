package org.bactrian.libraries.unix;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Reading a directory entry by entry. */
final class DirectoryPrimitives {
    private DirectoryPrimitives() {}

    /** A machine's open directories, which are closed when they are dropped or it is. */
    private static final class Handles implements CustomOperations, AutoCloseable {
        private final Set<DirectoryReader> open = ConcurrentHashMap.newKeySet();

        static Handles of(Caller caller) {
            return caller.state(Handles.class, _ -> new Handles());
        }

        @Override
        public String identifier() {
            return "_dir";
        }

        @Override
        public boolean isFinalized() {
            return true;
        }

        @Override
        public void finalizeBlock(Memory memory, long block) {
            DirectoryReader reader = memory.unwrap(block, DirectoryReader.class);
            open.remove(reader);
            reader.close();
        }

        @Override
        public void close() {
            open.forEach(DirectoryReader::close);
        }
    }

    @Primitive(
            value = {"unix_opendir", "caml_unix_opendir"},
            library = "unix")
    static long open(Caller caller, byte[] file) {
        UnixCall call = UnixCall.onFile(caller, "opendir", file);
        Handles handles = Handles.of(caller);
        DirectoryReader reader = call.withPosix(posix -> {
            DirectoryReader opened = posix.files().openDirectory(call.argument());
            handles.open.add(opened);
            return opened;
        });
        return caller.memory().wrap(handles, reader, 1, 0);
    }

    @Primitive(
            value = {"unix_readdir", "caml_unix_readdir"},
            library = "unix")
    static byte[] next(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return ByteStrings.bytes(new UnixCall(caller, "readdir")
                .get(() -> Optional.ofNullable(reader.next()))
                .orElseThrow(() -> Raise.of(Raise.Predefined.END_OF_FILE)));
    }

    @Primitive(
            value = {"unix_rewinddir", "caml_unix_rewinddir"},
            library = "unix")
    static void rewind(Caller caller, long handle) {
        new UnixCall(caller, "rewinddir").run(caller.memory().unwrap(handle, DirectoryReader.class)::rewind);
    }

    @Primitive(
            value = {"unix_closedir", "caml_unix_closedir"},
            library = "unix")
    static void close(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        if (reader.isClosed()) {
            throw new UnixCall(caller, "closedir").failure(Errno.EBADF.error());
        }
        reader.close();
    }
}
