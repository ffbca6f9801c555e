package org.bactrian.os.java;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.jspecify.annotations.Nullable;

/** A file that Java has opened. Once its descriptor has been asked for, the C library does its reading and writing. */
public final class JavaFile implements OpenFile {
    private final OperatingSystem system;
    private final FileChannel channel;

    /** The position of a file opened for appending, which Java does not tell; -1 for any other file. */
    private long appendPosition;

    private @Nullable OpenFile nativeFile;

    public JavaFile(OperatingSystem system, FileChannel channel, boolean appending) {
        this.system = system;
        this.channel = channel;
        appendPosition = appending ? 0 : -1;
    }

    @Override
    public synchronized int read(byte[] bytes, int start, int length) {
        if (nativeFile != null) {
            return nativeFile.read(bytes, start, length);
        }
        int count = transfer(ByteBuffer.wrap(bytes, start, length), false);
        return Math.max(count, 0);
    }

    @Override
    public synchronized int write(byte[] bytes, int start, int length) {
        return nativeFile != null
                ? nativeFile.write(bytes, start, length)
                : transfer(ByteBuffer.wrap(bytes, start, length), true);
    }

    private int transfer(ByteBuffer buffer, boolean writing) {
        // A pipe may keep a guest waiting, and only closing the channel ends that.
        Interruptions.Wait wait =
                system.ownsProcess() ? null : system.interruptions().enterUntilStopped(this::close);
        try (wait) {
            checkNotInterrupted();
            int count = writing ? channel.write(buffer) : channel.read(buffer);
            if (count == 0 && buffer.hasRemaining()) {
                throw Errno.EAGAIN.error();
            }
            if (appendPosition >= 0) {
                appendPosition = channel.size();
            }
            return count;
        } catch (NonReadableChannelException | NonWritableChannelException _) {
            throw Errno.EBADF.error();
        } catch (IOException exception) {
            throw wait != null && wait.isInterrupted() ? wait.failure() : SystemError.of(exception);
        }
    }

    @Override
    public synchronized long seek(long offset, int whence) {
        if (nativeFile != null) {
            return nativeFile.seek(offset, whence);
        }
        try {
            checkNotInterrupted();
            long origin = whence == Abi.SEEK_SET ? 0 : whence == Abi.SEEK_END ? channel.size() : position();
            long position = origin + offset;
            if (position < 0) {
                throw Errno.EINVAL.error();
            }
            if (whence != Abi.SEEK_CUR || offset != 0) {
                channel.position(position);
                appendPosition = appendPosition < 0 ? -1 : position;
            }
            return position;
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    private long position() throws IOException {
        return appendPosition >= 0 ? appendPosition : channel.position();
    }

    /** A channel that an interrupted thread uses closes itself. */
    private static void checkNotInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw Errno.ECANCELED.error();
        }
    }

    @Override
    public synchronized int nativeDescriptor() {
        if (nativeFile == null) {
            nativeFile = system.nativeBackEnd().takeOver(this);
        }
        return nativeFile.nativeDescriptor();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }
}
