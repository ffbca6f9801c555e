package org.bactrian.primitives.os;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that Java has opened. Once its descriptor has been asked for, the C library does its reading and writing. */
final class JavaFile implements OpenFile {
    private final OperatingSystem system;
    private final FileChannel channel;

    /** The position of a file opened for appending, which Java does not tell; -1 for any other file. */
    private long appendPosition;

    private @Nullable NativeFile nativeFile;

    JavaFile(OperatingSystem system, FileChannel channel, boolean appending) {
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
            nativeFile = new NativeFile(system, findDescriptor(system.posix()));
        }
        return nativeFile.nativeDescriptor();
    }

    /** Java does not tell a channel's descriptor: it is the one that follows the channel to two random positions. */
    private int findDescriptor(Posix posix) {
        List<Integer> candidates = ProcessImage.openDescriptors();
        long position = seek(0, Abi.SEEK_CUR);
        try {
            for (int round = 0; round < 2; round++) {
                long mark = seek(ThreadLocalRandom.current().nextInt(1 << 30, Integer.MAX_VALUE), Abi.SEEK_SET);
                candidates.removeIf(candidate -> Libc.invoke("lseek", candidate, 0, Abi.SEEK_CUR) != mark);
            }
        } finally {
            seek(position, Abi.SEEK_SET);
        }
        if (candidates.isEmpty()) {
            throw Errno.EOPNOTSUPP.error();
        }
        posix.call("fcntl", candidates.getFirst(), Abi.F_SETFD, Abi.FD_CLOEXEC);
        return candidates.getFirst();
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
