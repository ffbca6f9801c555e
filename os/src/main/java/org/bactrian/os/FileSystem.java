package org.bactrian.os;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the standard library does with file names. Each method is the POSIX call that it is named after. */
public interface FileSystem {
    /** What a name leads to, once links are followed. */
    enum Kind {
        REGULAR,
        DIRECTORY,
        OTHER
    }

    /** Null if the file is missing, which is too common to be worth an exception. */
    @Nullable
    OpenFile open(String name, int flags, int permissions);

    Kind kind(String name);

    /** Whether {@link #kind} would succeed. Compilers ask it of many names, so it costs no exception. */
    boolean exists(String name);

    void unlink(String name);

    void rename(String from, String to);

    void makeDirectory(String name, int permissions);

    void removeDirectory(String name);

    /** The names in a directory, in the system's order, without {@code .} and {@code ..}. */
    List<String> list(String name);
}
