package org.bactrian.os;

import org.bactrian.os.abi.Errno;

/** What a descriptor refers to. Several may refer to the same one. */
public interface OpenFile {
    /** Reads at least one byte, or returns 0 at the end. */
    default int read(byte[] bytes, int start, int length) {
        throw Errno.EBADF.error();
    }

    /** Writes at least one byte and returns how many. */
    default int write(byte[] bytes, int start, int length) {
        throw Errno.EBADF.error();
    }

    /** Like {@link #write}, whether or not a signal is pending or the machine has been stopped. */
    default int writeUninterruptibly(byte[] bytes, int start, int length) {
        return write(bytes, start, length);
    }

    /** Moves as {@code lseek} does and returns the new position. */
    default long seek(long offset, int whence) {
        throw Errno.ESPIPE.error();
    }

    default boolean isTerminal() {
        return false;
    }

    /** Whether it is a Java stream, which the C library cannot reach. */
    default boolean isStream() {
        return false;
    }

    /** Whether it is a Java stream that takes output. */
    default boolean isOutputStream() {
        return false;
    }

    /** For a stream: whether a read would return at once. */
    default boolean isReadable() {
        return false;
    }

    /** Whether the C library does its reading and writing, so that {@link #nativeDescriptor} costs nothing. */
    default boolean isNative() {
        return false;
    }

    /** The process's descriptor for it. */
    default int nativeDescriptor() {
        throw Errno.EOPNOTSUPP.error();
    }

    void close();
}
