package org.bactrian.os.abi;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A failed system call. It has no Java stack trace; its message is {@code strerror}'s. */
public final class SystemError extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int RESTART = -1;

    private final int number;

    public SystemError(int number, String text) {
        super(text, null, false, false);
        this.number = number;
    }

    public static SystemError restart() {
        return new SystemError(RESTART, Errno.EINTR.text());
    }

    /**
     * Recovers the error number, which Java keeps only as a class or as a text. Every start on a pipe comes here, and
     * linking a switch on types would cost it 30 ms.
     */
    public static SystemError of(IOException exception) {
        if (exception instanceof NoSuchFileException) {
            return Errno.ENOENT.error();
        } else if (exception instanceof AccessDeniedException) {
            return Errno.EACCES.error();
        } else if (exception instanceof FileAlreadyExistsException) {
            return Errno.EEXIST.error();
        } else if (exception instanceof DirectoryNotEmptyException) {
            return Errno.ENOTEMPTY.error();
        } else if (exception instanceof ClosedByInterruptException || exception instanceof InterruptedIOException) {
            return Errno.ECANCELED.error();
        } else if (exception instanceof ClosedChannelException) {
            return Errno.EBADF.error();
        }
        return withText(
                exception instanceof FileSystemException failure ? failure.getReason() : exception.getMessage());
    }

    private static SystemError withText(@Nullable String text) {
        if (text == null) {
            return Errno.EIO.error();
        }
        if (text.startsWith(Errno.ELOOP.text())) {
            return Errno.ELOOP.error();
        }
        for (Errno errno : Errno.values()) {
            if (errno.text().equals(text)) {
                return errno.error();
            }
        }
        return new SystemError(Errno.EIO.number(), ByteStrings.encode(text));
    }

    public int number() {
        return number;
    }

    public String text() {
        return String.valueOf(getMessage());
    }

    public boolean is(Errno errno) {
        return number == errno.number();
    }

    /** Whether the call never began because a signal is pending: run its handler, then call again. */
    public boolean isRestart() {
        return number == RESTART;
    }

    /** Whether a signal came before or during the call. */
    public boolean isInterruption() {
        return isRestart() || is(Errno.EINTR);
    }
}
