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

/** Files through the C library. */
public final class PosixFileSystem implements FileSystem {
    private final OperatingSystem system;
    private final Posix posix;

    PosixFileSystem(OperatingSystem system, Posix posix) {
        this.system = system;
        this.posix = posix;
    }

    /** The name under which the process finds the machine's file, or its descriptor if the name is of one. */
    public String path(String name) {
        int descriptor = namedDescriptor(name);
        if (descriptor < 0) {
            return system.resolve(name);
        }
        try (Descriptors.Lease lease = system.descriptors().lease(descriptor)) {
            return "/dev/fd/" + lease.file().nativeDescriptor();
        } catch (SystemError _) {
            throw Errno.ENOENT.error();
        }
    }

    private static int namedDescriptor(String name) {
        if (!name.startsWith("/dev/fd/") && !name.startsWith("/proc/self/fd/")) {
            return List.of("/dev/stdin", "/dev/stdout", "/dev/stderr").indexOf(name);
        }
        try {
            return Integer.parseInt(name.substring(name.indexOf("/fd/") + "/fd/".length()));
        } catch (NumberFormatException _) {
            return -1;
        }
    }

    @Override
    public OpenFile open(String name, int flags, int permissions) {
        return new NativeFile(system, posix.await("open", path(name), flags | Abi.O_CLOEXEC, permissions));
    }

    /** A {@code struct statx}. */
    public Struct status(String name, boolean followLinks) {
        return status(Abi.AT_FDCWD, path(name), followLinks ? 0 : Abi.AT_SYMLINK_NOFOLLOW);
    }

    /** The same for one of the process's descriptors. */
    public Struct status(int descriptor) {
        return status(descriptor, "", Abi.AT_EMPTY_PATH);
    }

    /** The same for a path relative to one of the process's directories. */
    public Struct status(int directory, String path, int flags) {
        Struct status = new Struct(Abi.Statx.SIZEOF);
        posix.call("statx", directory, path, flags, Abi.Statx.BASIC_STATS, status);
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
        return (int) posix.invoke("statx", Abi.AT_FDCWD, path(name), 0, 0, new Struct(Abi.Statx.SIZEOF)) == 0;
    }

    @Override
    public void unlink(String name) {
        posix.call("unlink", system.resolve(name));
    }

    @Override
    public void rename(String from, String to) {
        posix.call("rename", system.resolve(from), system.resolve(to));
    }

    @Override
    public void makeDirectory(String name, int permissions) {
        posix.call("mkdir", path(name), permissions);
    }

    @Override
    public void removeDirectory(String name) {
        posix.call("rmdir", path(name));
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
        return new DirectoryReader(posix.callPointer("opendir", path(name)));
    }

    /** Reads one of the process's directories, through a copy of its descriptor. */
    public DirectoryReader openDirectory(int descriptor) {
        int copy = posix.call("fcntl", descriptor, Abi.F_DUPFD_CLOEXEC, 0);
        try {
            return new DirectoryReader(posix.callPointer("fdopendir", copy));
        } catch (SystemError error) {
            Libc.invoke("close", copy);
            throw error;
        }
    }

    public String directory() {
        Struct buffer = new Struct(Abi.PATH_MAX);
        posix.callPointer("getcwd", buffer, Abi.PATH_MAX);
        return buffer.getString(0);
    }
}
