package org.bactrian.os.posix;

import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.jspecify.annotations.Nullable;

/** A {@code DIR *}, which is never used once closed. Like C's, it takes up one of the machine's descriptors. */
public final class DirectoryReader implements AutoCloseable {
    /** About how many bytes the C library keeps for one. */
    public static final int BYTES = 32 << 10;

    private final Descriptors descriptors;
    private final boolean listsDescriptors;
    private final OpenFile file = new Directory();
    private final int number;
    private long pointer;
    private volatile boolean closed;

    /** In a directory of descriptors, the entries that are still to come, once the first has been read. */
    private @Nullable Iterator<Listed> unread;

    /** A name, and the bits {@link Abi#S_IFMT} of its file's mode, which are 0 if the file system does not tell. */
    public record Listed(String name, int format) {}

    /** @param listsDescriptors whether it is to show the machine's descriptors in place of the process's */
    DirectoryReader(long pointer, Descriptors descriptors, boolean listsDescriptors) {
        this.pointer = pointer;
        this.descriptors = descriptors;
        this.listsDescriptors = listsDescriptors;
        number = descriptors.add(file, true);
    }

    /** The next name, or null at the end. */
    public @Nullable String next() {
        Listed entry = nextWithFormat();
        return entry == null ? null : entry.name();
    }

    /** The next entry, or null at the end. */
    public @Nullable Listed nextWithFormat() {
        return listsDescriptors ? nextDescriptor(descriptors.numbers()) : nextFile();
    }

    private synchronized @Nullable Listed nextFile() {
        long entry = Libc.invoke("readdir", open());
        if (entry == 0) {
            return null;
        }
        int type = Libc.MEMORY.get(ValueLayout.JAVA_BYTE, entry + Abi.DIRENT_TYPE);
        return new Listed(Struct.stringAt(entry + Abi.DIRENT_NAME), Integer.expand(type, Abi.S_IFMT));
    }

    private synchronized @Nullable Listed nextDescriptor(List<Integer> numbers) {
        var _ = open();
        if (unread == null) {
            List<Listed> entries = new ArrayList<>();
            entries.add(new Listed(".", Abi.S_IFDIR));
            entries.add(new Listed("..", Abi.S_IFDIR));
            for (int open : numbers) {
                entries.add(new Listed(Integer.toString(open), 0));
            }
            unread = entries.iterator();
        }
        return unread.hasNext() ? unread.next() : null;
    }

    public synchronized void rewind() {
        Libc.invoke("rewinddir", open());
        unread = null;
    }

    public boolean isClosed() {
        return closed;
    }

    private long open() {
        if (closed) {
            throw Errno.EBADF.error();
        }
        return pointer;
    }

    @Override
    public void close() {
        closed = true;
        descriptors.closeIfSame(number, file);
    }

    /** What its descriptor refers to. */
    private final class Directory implements OpenFile {
        @Override
        public int read(byte[] bytes, int start, int length) {
            throw Errno.EISDIR.error();
        }

        @Override
        public int nativeDescriptor() {
            return (int) Libc.invoke("dirfd", pointer);
        }

        @Override
        public void close() {
            synchronized (DirectoryReader.this) {
                closed = true;
                Libc.invoke("closedir", pointer);
            }
        }
    }
}
