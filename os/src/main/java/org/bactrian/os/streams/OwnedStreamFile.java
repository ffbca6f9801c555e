package org.bactrian.os.streams;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.bactrian.os.OpenFile;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;

/** A Java stream that a machine has been given for good, and so closes. Its standard streams are only lent. */
public final class OwnedStreamFile implements OpenFile {
    private final OpenFile file;
    private final Closeable stream;

    private OwnedStreamFile(OpenFile file, Closeable stream) {
        this.file = file;
        this.stream = Objects.requireNonNull(stream);
    }

    public static OpenFile of(InputStream stream, Interruptions interruptions) {
        return new OwnedStreamFile(new InputStreamFile(stream, interruptions), stream);
    }

    public static OpenFile of(OutputStream stream, Interruptions interruptions) {
        return new OwnedStreamFile(new OutputStreamFile(stream, interruptions), stream);
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        return file.read(bytes, start, length);
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        return file.write(bytes, start, length);
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        return file.writeUninterruptibly(bytes, start, length);
    }

    @Override
    public boolean isStream() {
        return true;
    }

    @Override
    public boolean isOutputStream() {
        return file.isOutputStream();
    }

    @Override
    public boolean isReadable() {
        return file.isReadable();
    }

    @Override
    public void close() {
        file.close();
        try {
            stream.close();
        } catch (IOException exception) {
            throw SystemError.of(exception);
        } catch (RuntimeException exception) {
            throw SystemError.of(new IOException(exception));
        }
    }
}
