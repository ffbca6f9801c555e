package org.bactrian;

import java.io.Closeable;
import java.io.IOException;

/**
 * One of a machine's file descriptors: a {@code Unix.file_descr}. A machine numbers its descriptors itself, so the number
 * means nothing to the process. Like the number, this object refers to whatever file has that number at the time.
 *
 * <p>Other threads of the machine run while a method waits, and stopping the machine ends the wait. A signal does not.
 */
public interface Descriptor extends Closeable {
    /** The integer that stands for it in OCaml. */
    int number();

    /** Reads at least one byte, unless the length is 0, and returns how many; -1 at the end of the file. */
    int read(byte[] bytes, int start, int length) throws IOException;

    /** Writes at least one byte, unless the length is 0, and returns how many. */
    int write(byte[] bytes, int start, int length) throws IOException;

    /**
     * The process's descriptor for the same file, for a native call. It is valid until the machine closes the file.
     *
     * @throws IOException if there is none, as for a Java stream or in a confined machine
     */
    int nativeNumber() throws IOException;

    /** Closes it, as {@code Unix.close} does. */
    @Override
    void close() throws IOException;
}
