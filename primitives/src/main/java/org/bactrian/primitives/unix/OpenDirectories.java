package org.bactrian.primitives.unix;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.primitives.spi.Caller;

/** The kind of a {@code Unix.dir_handle}. A directory is closed when its handle is dropped, or its machine closes. */
public final class OpenDirectories implements CustomOperations {
    public static final String IDENTIFIER = "_dir";

    private final Set<DirectoryReader> readers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /** The machine's instance, which belongs to the library of {@code Unix}. */
    public static OpenDirectories of(Caller caller) {
        return (OpenDirectories) Objects.requireNonNull(caller.libraryKind(IDENTIFIER));
    }

    /** A {@code Unix.dir_handle} for a directory that has been added. */
    public long handle(Memory memory, DirectoryReader reader) {
        return memory.wrap(this, reader, 1, DirectoryReader.BYTES);
    }

    /** Makes sure that a directory is closed with the machine. Any thread may call it, even once that has closed. */
    public void add(DirectoryReader reader) {
        readers.add(reader);
        if (closed) {
            reader.close();
        }
    }

    public boolean isAnyOpen() {
        return !readers.stream().allMatch(DirectoryReader::isClosed);
    }

    public void closeAll() {
        closed = true;
        readers.forEach(DirectoryReader::close);
    }

    @Override
    public String identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean isFinalized() {
        return true;
    }

    @Override
    public void finalizeBlock(Memory memory, long block) {
        DirectoryReader reader = memory.unwrap(block, DirectoryReader.class);
        readers.remove(reader);
        reader.close();
    }
}
