package org.bactrian.os.streams;

import java.io.IOException;
import java.io.OutputStream;
import org.bactrian.os.OpenFile;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;

/** An embedder's output stream, flushed after every write. Stopping the machine interrupts a thread that is in one. */
public final class OutputStreamFile implements OpenFile {
    private final OutputStream stream;
    private final Interruptions interruptions;

    public OutputStreamFile(OutputStream stream, Interruptions interruptions) {
        this.stream = stream;
        this.interruptions = interruptions;
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        return interruptions.interruptOnStop(() -> writeUninterruptibly(bytes, start, length));
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        try {
            stream.write(bytes, start, length);
            stream.flush();
            return length;
        } catch (IOException exception) {
            throw SystemError.of(exception);
        } catch (RuntimeException exception) {
            throw SystemError.of(new IOException(exception));
        }
    }

    @Override
    public boolean isStream() {
        return true;
    }

    @Override
    public boolean isOutputStream() {
        return true;
    }

    @Override
    public void close() {}
}
