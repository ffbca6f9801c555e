package org.bactrian.os.posix;

import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.jspecify.annotations.Nullable;

/** A {@code DIR *}, which is never used once closed. */
public final class DirectoryReader implements AutoCloseable {
    private long pointer;

    DirectoryReader(long pointer) {
        this.pointer = pointer;
    }

    /** The next name, or null at the end. */
    public synchronized @Nullable String next() {
        long entry = Libc.invoke("readdir", open());
        return entry == 0 ? null : Struct.stringAt(entry + Abi.DIRENT_NAME);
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
