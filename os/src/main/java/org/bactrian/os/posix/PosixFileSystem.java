package org.bactrian.os.posix;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.FileSystem;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/** Files through the C library. */
public final class PosixFileSystem implements FileSystem {
    private static final List<String> STREAM_NAMES = List.of("/dev/stdin", "/dev/stdout", "/dev/stderr");

    private final OperatingSystem system;
    private final Posix posix;

    PosixFileSystem(OperatingSystem system, Posix posix) {
        this.system = system;
        this.posix = posix;
    }

    /** The name under which the process finds the machine's file, or its descriptor if the name is of one. */
    public String path(String name) {
        int stream = name.startsWith("/dev/std") ? STREAM_NAMES.indexOf(name) : -1;
        return linkPath(stream < 0 ? name : "/dev/fd/" + stream);
    }

    /** {@link #path} for a call that does not follow a link, as {@code /dev/stdin} is. */
    public String linkPath(String name) {
        DescriptorName named = descriptorName(name);
        if (named == null || named.number() < 0) {
            return system.resolve(name);
        }
        try (Descriptors.Lease lease = system.descriptors().lease(named.number())) {
            return named.with(lease.file().nativeDescriptor());
        } catch (SystemError _) {
            throw Errno.ENOENT.error();
        }
    }

    private static @Nullable DescriptorName descriptorName(String name) {
        return name.startsWith("/") && name.contains("/fd") ? DescriptorName.parse(name) : null;
    }

    @Override
    public @Nullable OpenFile open(String name, int flags, int permissions) {
        int result = posix.tryAwait("open", path(name), flags | Abi.O_CLOEXEC, permissions);
        return result == -Errno.ENOENT.number() ? null : new NativeFile(system, Posix.succeeded(result));
    }

    /** A {@code struct statx}. */
    public Struct status(String name, boolean followLinks) {
        Struct status = new Struct(Abi.Statx.SIZEOF);
        Posix.succeeded(tryStatus(name, followLinks, status));
        return status;
    }

    /** Fills a {@code struct statx}, and returns what {@link Posix#tryCall} does. */
    public int tryStatus(String name, boolean followLinks, Struct status) {
        return followLinks
                ? tryStatus(Abi.AT_FDCWD, path(name), 0, status)
                : tryStatus(Abi.AT_FDCWD, linkPath(name), Abi.AT_SYMLINK_NOFOLLOW, status);
    }

    private int tryStatus(int directory, String path, int flags, Struct status) {
        return posix.tryCall("statx", directory, path, flags, Abi.Statx.BASIC_STATS, status);
    }

    /** A {@code struct statx} for one of the process's descriptors. */
    public Struct status(int descriptor) {
        return status(descriptor, "", Abi.AT_EMPTY_PATH);
    }

    /** The same for a path relative to one of the process's directories. */
    public Struct status(int directory, String path, int flags) {
        Struct status = new Struct(Abi.Statx.SIZEOF);
        Posix.succeeded(tryStatus(directory, path, flags, status));
        return status;
    }

    @Override
    public Kind kind(String name) {
        return switch (status(name, true).getShort(Abi.Statx.MODE) & Abi.S_IFMT) {
            case Abi.S_IFREG -> Kind.REGULAR;
            case Abi.S_IFDIR -> Kind.DIRECTORY;
            default -> Kind.OTHER;
        };
    }

    @Override
    public boolean exists(String name) {
        try (Scratch scratch = Scratch.open()) {
            return posix.tryCall("statx", Abi.AT_FDCWD, path(name), 0, 0, scratch.reserve(Abi.Statx.SIZEOF)) == 0;
        }
    }

    @Override
    public void unlink(String name) {
        posix.call("unlink", linkPath(name));
    }

    @Override
    public void rename(String from, String to) {
        posix.call("rename", linkPath(from), linkPath(to));
    }

    @Override
    public void makeDirectory(String name, int permissions) {
        posix.call("mkdir", linkPath(name), permissions);
    }

    @Override
    public void removeDirectory(String name) {
        posix.call("rmdir", linkPath(name));
    }

    @Override
    public List<String> list(String name) {
        List<String> names = new ArrayList<>();
        try (DirectoryReader reader = openDirectory(name)) {
            for (String entry; (entry = reader.next()) != null; ) {
                if (!entry.equals(".") && !entry.equals("..")) {
                    names.add(entry);
                }
            }
        }
        return names;
    }

    public DirectoryReader openDirectory(String name) {
        DescriptorName named = descriptorName(name);
        return new DirectoryReader(
                posix.callPointer("opendir", path(name)), system.descriptors(), named != null && named.number() < 0);
    }

    /** Reads one of the process's directories, through a copy of its descriptor. */
    public DirectoryReader openDirectory(int descriptor) {
        int copy = posix.call("fcntl", descriptor, Abi.F_DUPFD_CLOEXEC, 0);
        Libc.Outcome opened = Libc.attempt("fdopendir", copy);
        if (opened.result() == 0) {
            Libc.invoke("close", copy);
            throw opened.error();
        }
        return new DirectoryReader(opened.result(), system.descriptors(), false);
    }

    public String directory() {
        try (Scratch scratch = Scratch.open()) {
            return Struct.stringAt(posix.callPointer("getcwd", scratch.reserve(Abi.PATH_MAX), Abi.PATH_MAX));
        }
    }
}
