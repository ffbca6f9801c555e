package org.bactrian.os.process;

import java.util.List;
import org.bactrian.os.FileSystem;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.java.JavaFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * The process's files until the C library is loaded. Java serves a call that succeeds, or that only finds a file missing.
 * It may name another error than the system would, so the C library repeats any other call that fails.
 */
final class JavaFirstFiles implements FileSystem {
    private final OperatingSystem system;
    private final JavaFileSystem java;

    JavaFirstFiles(OperatingSystem system, JavaFileSystem java) {
        this.system = system;
        this.java = java;
    }

    /** The back end that repeats a call after this error, unless the error stands. */
    private FileSystem after(SystemError error) {
        // Without a descriptor to spare, the C library cannot be loaded.
        if (error.is(Errno.ENOENT) || error.is(Errno.EMFILE) || !system.tryPosix()) {
            throw error;
        }
        return system.nativeBackEnd().files();
    }

    @Override
    public @Nullable OpenFile open(String name, int flags, int permissions) {
        if (!java.opensExactly(name, flags, permissions)) {
            return system.nativeBackEnd().files().open(name, flags, permissions);
        }
        try {
            return java.open(name, flags, permissions);
        } catch (SystemError error) {
            return after(error).open(name, flags, permissions);
        }
    }

    @Override
    public Kind kind(String name) {
        try {
            return java.kind(name);
        } catch (SystemError error) {
            return after(error).kind(name);
        }
    }

    @Override
    public boolean exists(String name) {
        return java.exists(name);
    }

    @Override
    public void unlink(String name) {
        try {
            java.unlink(name);
        } catch (SystemError error) {
            after(error).unlink(name);
        }
    }

    @Override
    public void rename(String from, String to) {
        try {
            java.rename(from, to);
        } catch (SystemError error) {
            after(error).rename(from, to);
        }
    }

    @Override
    public void makeDirectory(String name, int permissions) {
        if (!JavaFileSystem.hasPermissions(permissions)) {
            system.nativeBackEnd().files().makeDirectory(name, permissions);
            return;
        }
        try {
            java.makeDirectory(name, permissions);
        } catch (SystemError error) {
            after(error).makeDirectory(name, permissions);
        }
    }

    @Override
    public void removeDirectory(String name) {
        try {
            java.removeDirectory(name);
        } catch (SystemError error) {
            after(error).removeDirectory(name);
        }
    }

    @Override
    public List<String> list(String name) {
        try {
            return java.list(name);
        } catch (SystemError error) {
            return after(error).list(name);
        }
    }
}
