package org.bactrian.os.process;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.channels.FileChannel;
import java.util.Optional;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.java.JavaFile;
import org.bactrian.os.posix.NativeFile;

/** One of the process's three standard streams. Java serves it until a signal might have to interrupt it. */
final class StandardFile implements OpenFile {
    private final OperatingSystem system;
    private final int number;
    private final JavaFile javaFile;
    private boolean checked;

    StandardFile(OperatingSystem system, int number) {
        this.system = system;
        this.number = number;
        FileChannel channel = number == 0
                ? new FileInputStream(FileDescriptor.in).getChannel()
                : new FileOutputStream(number == 1 ? FileDescriptor.out : FileDescriptor.err).getChannel();
        javaFile = new JavaFile(system, channel, false);
    }

    private OpenFile current() {
        boolean useNative = system.isPosixLoaded() || (system.signals().mayInterrupt() && system.tryPosix());
        return useNative ? new NativeFile(system, number) : javaFile;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        checkInherited();
        return current().read(bytes, start, length);
    }

    /** If the stream was closed when the process began, the JVM has given its number to a file of its own. */
    private void checkInherited() {
        if (!checked && ProcessImage.target(number).equals(System.getProperty("java.home") + "/lib/modules")) {
            throw Errno.EBADF.error();
        }
        checked = true;
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        return current().write(bytes, start, length);
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        return javaFile.write(bytes, start, length);
    }

    @Override
    public long seek(long offset, int whence) {
        return current().seek(offset, whence);
    }

    @Override
    public boolean isTerminal() {
        if (!Abi.IS_SUPPORTED) {
            return number < 2
                    && Optional.ofNullable(System.console())
                            .filter(Console::isTerminal)
                            .isPresent();
        }
        String target = ProcessImage.target(number);
        boolean possible = target.isEmpty() || (target.startsWith("/dev/") && !target.equals("/dev/null"));
        return target.startsWith("/dev/pts/") || (possible && new NativeFile(system, number).isTerminal());
    }

    @Override
    public int nativeDescriptor() {
        checkInherited();
        return number;
    }

    /** Java leaves {@code /dev/null} in the stream's place, so no later file gets its number. */
    @Override
    public void close() {
        checkInherited();
        javaFile.close();
    }
}
