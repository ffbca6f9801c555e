package org.bactrian.os.posix;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.jspecify.annotations.Nullable;

/** A {@code DIR *}, which is never used once closed. */
public final class DirectoryReader implements AutoCloseable {
    private long pointer;

    /** A name, and the bits {@link Abi#S_IFMT} of its file's mode, which are 0 if the file system does not tell. */
    public record Listed(String name, int format) {}

    DirectoryReader(long pointer) {
        this.pointer = pointer;
    }

    /** The next name, or null at the end. */
    public @Nullable String next() {
        Listed entry = nextWithFormat();
        return entry == null ? null : entry.name();
    }

    /** The next entry, or null at the end. */
    public synchronized @Nullable Listed nextWithFormat() {
        long entry = Libc.invoke("readdir", open());
        if (entry == 0) {
            return null;
        }
        int type = Struct.at(entry + Abi.DIRENT_TYPE, 1).getByte(0);
        return new Listed(Struct.stringAt(entry + Abi.DIRENT_NAME), Integer.expand(type, Abi.S_IFMT));
    }

    public synchronized void rewind() {
        Libc.invoke("rewinddir", open());
    }

    public synchronized boolean isClosed() {
        return pointer == 0;
    }

    private long open() {
        if (pointer == 0) {
            throw Errno.EBADF.error();
        }
        return pointer;
    }

    @Override
    public synchronized void close() {
        if (pointer != 0) {
            Libc.invoke("closedir", pointer);
            pointer = 0;
        }
    }
}
