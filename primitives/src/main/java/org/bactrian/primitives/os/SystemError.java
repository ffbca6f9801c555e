package org.bactrian.primitives.os;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** A failed system call. It has no Java stack trace; its message is {@code strerror}'s. */
public final class SystemError extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int RESTART = -1;

    private final int number;

    SystemError(int number, String text) {
        super(text, null, false, false);
        this.number = number;
    }

    public static SystemError withNumber(int number) {
        Errno errno = Errno.withNumber(number);
        return errno != null ? errno.error() : new SystemError(number, Libc.errorText(number));
    }

    static SystemError restart() {
        return new SystemError(RESTART, Errno.EINTR.text());
    }

    /** Recovers the error number, which Java keeps only as a class or as a text. */
    static SystemError of(IOException exception) {
        return switch (exception) {
            case NoSuchFileException _ -> Errno.ENOENT.error();
            case AccessDeniedException _ -> Errno.EACCES.error();
            case FileAlreadyExistsException _ -> Errno.EEXIST.error();
            case NotDirectoryException _ -> Errno.ENOTDIR.error();
            case DirectoryNotEmptyException _ -> Errno.ENOTEMPTY.error();
            case ClosedByInterruptException _, InterruptedIOException _ -> Errno.ECANCELED.error();
            case ClosedChannelException _ -> Errno.EBADF.error();
            case FileSystemException failure -> withText(failure.getReason());
            default -> withText(exception.getMessage());
        };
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
        return new SystemError(Errno.EIO.number(), ByteStrings.of(text.getBytes(StandardCharsets.UTF_8)));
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
