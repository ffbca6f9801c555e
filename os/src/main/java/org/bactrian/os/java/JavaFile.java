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

/**
 * A file that Java has opened. Once its descriptor has been asked for, the C library does its reading and writing. It
 * does so for the process's own machine as soon as it has been loaded.
 */
public final class JavaFile implements OpenFile {
    private final OperatingSystem system;
    private final FileChannel channel;

    /** The position of a file opened for appending, which Java does not tell; -1 for any other file. */
    private long appendPosition;

    private volatile @Nullable OpenFile nativeFile;

    /** Whether the C library is to take it over at the first chance. */
    private boolean yields;

    /** A file whose descriptor the caller knows, and which therefore stays with Java. */
    public JavaFile(OperatingSystem system, FileChannel channel) {
        this.system = system;
        this.channel = channel;
        appendPosition = -1;
    }

    JavaFile(OperatingSystem system, FileChannel channel, boolean appending) {
        this(system, channel);
        appendPosition = appending ? 0 : -1;
        yields = system.ownsProcess();
    }

    /** The file as the C library has it, or null while Java serves it. */
    private @Nullable OpenFile takenOver() {
        if (yields && system.prefersPosix()) {
            try {
                var _ = nativeDescriptor();
            } catch (SystemError _) {
                // It cannot seek, and Java goes on serving it.
            }
        }
        return nativeFile;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        OpenFile file = takenOver();
        return file != null
                ? file.read(bytes, start, length)
                : Math.max(transfer(ByteBuffer.wrap(bytes, start, length), false), 0);
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        OpenFile file = takenOver();
        return file != null ? file.write(bytes, start, length) : transfer(ByteBuffer.wrap(bytes, start, length), true);
    }

    private synchronized int transfer(ByteBuffer buffer, boolean writing) {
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
    public long seek(long offset, int whence) {
        // Java finds the end by the size, which the files that the kernel makes up give as 0.
        if (whence == Abi.SEEK_END && system.ownsProcess() && isEmpty()) {
            var _ = system.tryPosix();
        }
        OpenFile file = takenOver();
        return file != null ? file.seek(offset, whence) : seekInJava(offset, whence);
    }

    private boolean isEmpty() {
        try {
            return nativeFile == null && channel.size() == 0;
        } catch (IOException _) {
            return false;
        }
    }

    private synchronized long seekInJava(long offset, int whence) {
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
    public boolean isNative() {
        return nativeFile != null;
    }

    @Override
    public int nativeDescriptor() {
        OpenFile file = nativeFile;
        return (file != null ? file : takeOver()).nativeDescriptor();
    }

    private synchronized OpenFile takeOver() {
        OpenFile file = nativeFile;
        if (file == null) {
            yields = false;
            file = system.nativeBackEnd().takeOver(this);
            nativeFile = file;
        }
        return file;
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
