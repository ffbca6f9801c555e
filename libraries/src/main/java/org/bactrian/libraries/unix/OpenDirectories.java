package org.bactrian.libraries.unix;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.os.posix.DirectoryReader;

/** The kind of a {@code Unix.dir_handle}. A directory is closed when its handle is dropped, or its machine closes. */
final class OpenDirectories implements CustomOperations {
    static final String IDENTIFIER = "_dir";

    private final Set<DirectoryReader> readers = ConcurrentHashMap.newKeySet();

    void add(DirectoryReader reader) {
        readers.add(reader);
    }

    boolean isAnyOpen() {
        return !readers.stream().allMatch(DirectoryReader::isClosed);
    }

    void closeAll() {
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
