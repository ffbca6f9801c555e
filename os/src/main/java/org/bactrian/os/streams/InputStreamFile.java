package org.bactrian.os.streams;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bactrian.os.OpenFile;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.jspecify.annotations.Nullable;

/**
 * An embedder's input stream. Nothing is sure to end a blocked {@code read} of it, and even {@code available} blocks
 * while someone else reads {@code System.in}. So a thread of its own makes both calls, and the machine waits for that.
 */
public final class InputStreamFile implements OpenFile {
    private static final int READ_AHEAD = 8192;

    /** How long a stream may take to deliver what it has before it counts as having nothing. */
    private static final long PATIENCE_MILLISECONDS = 200;

    private final InputStream stream;
    private final Interruptions interruptions;

    // What has been read ahead: bytes, the end of the stream (no bytes), or an error.
    private @Nullable ByteBuffer arrived;
    private @Nullable SystemError failure;
    private @Nullable Thread reader;

    public InputStreamFile(InputStream stream, Interruptions interruptions) {
        this.stream = stream;
        this.interruptions = interruptions;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        try (Interruptions.Wait wait = interruptions.enter(this::wake)) {
            return length == 0 ? 0 : read(bytes, start, length, wait);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Errno.ECANCELED.error();
        }
    }

    private synchronized int read(byte[] bytes, int start, int length, Interruptions.Wait wait)
            throws InterruptedException {
        for (request(length); !hasArrived(); request(length)) {
            if (wait.isInterrupted()) {
                throw wait.failure();
            }
            wait();
        }
        if (failure != null) {
            SystemError error = failure;
            failure = null;
            throw error;
        }
        ByteBuffer buffer = Objects.requireNonNull(arrived);
        int count = Math.min(length, buffer.remaining());
        buffer.get(bytes, start, count);
        arrived = buffer.hasRemaining() ? buffer : null;
        return count;
    }

    @Override
    public boolean isReadable() {
        CountDownLatch settled = request(READ_AHEAD);
        try {
            var _ = settled == null || settled.await(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return hasArrived();
    }

    private synchronized boolean hasArrived() {
        return arrived != null || failure != null;
    }

    /**
     * Sees to it that something has arrived or a read is under way.
     *
     * @return if it has begun a read, a latch that opens when that has ended or is known to have to wait
     */
    private synchronized @Nullable CountDownLatch request(int length) {
        if (hasArrived() || reader != null) {
            return null;
        } else if (stream.getClass() == ByteArrayInputStream.class) {
            fetch(length);
            return null;
        }
        CountDownLatch settled = new CountDownLatch(1);
        reader = Thread.ofPlatform().daemon().name("bactrian-input").start(() -> {
            if (!isAvailable()) {
                settled.countDown();
            }
            fetch(length);
            settled.countDown();
        });
        return settled;
    }

    private boolean isAvailable() {
        try {
            return stream.available() > 0;
        } catch (IOException | RuntimeException _) {
            return false;
        }
    }

    private void fetch(int length) {
        try {
            byte[] bytes = new byte[length];
            finish(ByteBuffer.wrap(bytes, 0, Math.max(stream.read(bytes), 0)), null);
        } catch (IOException exception) {
            finish(null, SystemError.of(exception));
        } catch (RuntimeException exception) {
            finish(null, SystemError.of(new IOException(exception)));
        }
    }

    private synchronized void finish(@Nullable ByteBuffer bytes, @Nullable SystemError error) {
        arrived = bytes;
        failure = error;
        reader = null;
        notifyAll();
    }

    private synchronized void wake() {
        notifyAll();
    }

    @Override
    public boolean isStream() {
        return true;
    }

    @Override
    public synchronized void close() {
        if (reader != null) {
            reader.interrupt();
        }
    }
}
