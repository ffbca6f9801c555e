package org.bactrian.os.java;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bactrian.os.FileNames;
import org.bactrian.os.FileSystem;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.jspecify.annotations.Nullable;

/** Files through {@code java.nio.file}, from a working directory of the machine's own. */
public final class JavaFileSystem implements FileSystem {
    private static final int PERMISSION_BITS = 0777;

    private final OperatingSystem system;

    /** Null while it is the process's. */
    private volatile @Nullable Path directory;

    public JavaFileSystem(OperatingSystem system) {
        this.system = system;
    }

    public void startIn(Path start) {
        directory = start;
    }

    public String directory() {
        Path own = directory;
        return FileNames.name(own != null ? own : FileNames.processDirectory());
    }

    public void changeDirectory(String name) {
        if (kind(name) != Kind.DIRECTORY) {
            throw Errno.ENOTDIR.error();
        }
        try {
            directory = path(name).resolve(".").toRealPath();
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    private Path path(String name) {
        if (name.isEmpty()) {
            throw Errno.ENOENT.error();
        }
        try {
            Path own = directory;
            Path path = own == null || name.startsWith("/")
                    ? FileNames.path(name)
                    : FileNames.path(FileNames.name(own) + "/" + name);
            // Java drops the final slash, which demands a directory.
            if (name.endsWith("/") && Files.exists(path) && !Files.isDirectory(path)) {
                throw Errno.ENOTDIR.error();
            }
            return path;
        } catch (InvalidPathException _) {
            throw Errno.EINVAL.error();
        }
    }

    /** Whether Java has these flags, and the file is not a pipe or a device, on which a call could block. */
    public boolean opensExactly(String name, int flags, int permissions) {
        int access = flags & Abi.O_ACCMODE;
        int rest = flags & ~(Abi.O_ACCMODE | Abi.O_CLOEXEC);
        int placement = rest & ~(Abi.O_CREAT | Abi.O_EXCL);
        boolean expressible = switch (access) {
            case Abi.O_RDONLY -> rest == 0;
            case Abi.O_WRONLY -> placement == 0 || placement == Abi.O_TRUNC || placement == Abi.O_APPEND;
            case Abi.O_RDWR -> placement == 0 || placement == Abi.O_TRUNC;
            default -> false;
        };
        if (!expressible || !hasPermissions(permissions) || name.isEmpty()) {
            return false;
        }
        Path path = path(name);
        return Files.isRegularFile(path) || !Files.exists(path);
    }

    /** Whether Java can give a new file these permissions, which it cannot for the set-ID and sticky bits. */
    public static boolean hasPermissions(int permissions) {
        return (permissions & ~PERMISSION_BITS) == 0;
    }

    @Override
    public @Nullable OpenFile open(String name, int flags, int permissions) {
        Path path = path(name);
        int access = flags & Abi.O_ACCMODE;
        boolean appending = (flags & Abi.O_APPEND) != 0 && access != Abi.O_RDONLY;
        Set<OpenOption> options = new HashSet<>();
        if ((flags & Abi.O_CREAT) != 0) {
            if (name.endsWith("/")) {
                throw Errno.EISDIR.error();
            }
            options.add((flags & Abi.O_EXCL) != 0 ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
        }
        if ((flags & Abi.O_TRUNC) != 0) {
            options.add(StandardOpenOption.TRUNCATE_EXISTING);
        }
        try {
            // Java creates and truncates only for plain writing, so that may have to be a step of its own.
            if (!options.isEmpty() && (access == Abi.O_RDONLY || (appending && (flags & Abi.O_TRUNC) != 0))) {
                options.add(StandardOpenOption.WRITE);
                FileChannel.open(path, options, attributes(permissions)).close();
                options.clear();
            }
            if (access != Abi.O_RDONLY) {
                options.add(appending ? StandardOpenOption.APPEND : StandardOpenOption.WRITE);
            }
            if (access != Abi.O_WRONLY && !appending) {
                options.add(StandardOpenOption.READ);
            }
            return new JavaFile(system, FileChannel.open(path, options, attributes(permissions)), appending);
        } catch (NoSuchFileException _) {
            return null;
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    private static FileAttribute<?>[] attributes(int permissions) {
        if (File.separatorChar != '/') {
            return new FileAttribute<?>[0];
        }
        Set<PosixFilePermission> set = new HashSet<>();
        int bit = 0400;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            if ((permissions & bit) != 0) {
                set.add(permission);
            }
            bit >>= 1;
        }
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(set)};
    }

    @Override
    public Kind kind(String name) {
        BasicFileAttributes attributes = stat(name);
        return attributes.isDirectory() ? Kind.DIRECTORY : attributes.isRegularFile() ? Kind.REGULAR : Kind.OTHER;
    }

    @Override
    public boolean exists(String name) {
        return Files.exists(path(name));
    }

    private BasicFileAttributes stat(String name, LinkOption... options) {
        try {
            return Files.readAttributes(path(name), BasicFileAttributes.class, options);
        } catch (NoSuchFileException _) {
            throw whyMissing(path(name));
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    /** Asked for its attributes, Java also calls a file missing if the way leads through one that is no directory. */
    private static SystemError whyMissing(Path path) {
        try {
            var _ = path.toRealPath();
            return Errno.ENOENT.error();
        } catch (IOException exception) {
            return SystemError.of(exception);
        }
    }

    @Override
    public void unlink(String name) {
        if (stat(name, LinkOption.NOFOLLOW_LINKS).isDirectory()) {
            throw Errno.EISDIR.error();
        }
        delete(name);
    }

    @Override
    public void removeDirectory(String name) {
        if (!stat(name, LinkOption.NOFOLLOW_LINKS).isDirectory()) {
            throw Errno.ENOTDIR.error();
        }
        delete(name);
    }

    private void delete(String name) {
        try {
            Files.delete(path(name));
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    @Override
    public void rename(String from, String to) {
        try {
            Files.move(path(from), path(to), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    @Override
    public void makeDirectory(String name, int permissions) {
        try {
            Files.createDirectory(path(name), attributes(permissions));
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    @Override
    public List<String> list(String name) {
        // Java would open a pipe, and wait for a writer, before it found that it is no directory.
        if (kind(name) != Kind.DIRECTORY) {
            throw Errno.ENOTDIR.error();
        }
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(path(name))) {
            for (Path entry : entries) {
                names.add(FileNames.name(entry.getFileName()));
            }
            return names;
        } catch (DirectoryIteratorException exception) {
            throw SystemError.of(Objects.requireNonNull(exception.getCause()));
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }
}
