package org.bactrian.primitives.unix;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.os.ByteStrings;
import org.bactrian.primitives.os.DirectoryReader;
import org.bactrian.primitives.os.Errno;

/** Reading a directory entry by entry. */
final class DirectoryPrimitives {
    private DirectoryPrimitives() {}

    /** A machine's open directories, which are closed when they are dropped or it is. */
    private static final class Handles implements CustomOperations, AutoCloseable {
        private final Set<DirectoryReader> open = ConcurrentHashMap.newKeySet();

        static Handles of(Machine machine) {
            return machine.state(Handles.class, _ -> new Handles());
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
    static long open(Machine machine, byte[] file) {
        UnixCall call = UnixCall.onFile(machine, "opendir", file);
        Handles handles = Handles.of(machine);
        DirectoryReader reader = call.withPosix(posix -> {
            DirectoryReader opened = posix.files().openDirectory(call.argument());
            handles.open.add(opened);
            return opened;
        });
        return machine.memory().wrap(handles, reader, 1, 0);
    }

    @Primitive(
            value = {"unix_readdir", "caml_unix_readdir"},
            library = "unix")
    static byte[] next(Machine machine, long handle) {
        DirectoryReader reader = machine.memory().unwrap(handle, DirectoryReader.class);
        return ByteStrings.bytes(new UnixCall(machine, "readdir")
                .get(() -> Optional.ofNullable(reader.next()))
                .orElseThrow(() -> Raise.of(Raise.Predefined.END_OF_FILE)));
    }

    @Primitive(
            value = {"unix_rewinddir", "caml_unix_rewinddir"},
            library = "unix")
    static void rewind(Machine machine, long handle) {
        new UnixCall(machine, "rewinddir").run(machine.memory().unwrap(handle, DirectoryReader.class)::rewind);
    }

    @Primitive(
            value = {"unix_closedir", "caml_unix_closedir"},
            library = "unix")
    static void close(Machine machine, long handle) {
        DirectoryReader reader = machine.memory().unwrap(handle, DirectoryReader.class);
        if (reader.isClosed()) {
            throw new UnixCall(machine, "closedir").failure(Errno.EBADF.error());
        }
        reader.close();
    }
}
