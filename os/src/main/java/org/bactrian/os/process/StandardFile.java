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
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.java.JavaFile;
import org.bactrian.os.posix.NativeFile;
import org.bactrian.os.posix.Posix;

/**
 * One of the process's three standard streams. Java serves it, in its usual direction, until a signal might have
 * to interrupt it.
 */
final class StandardFile implements OpenFile {
    private final OperatingSystem system;
    private final int number;
    private final JavaFile javaFile;
    private final NativeFile nativeFile;
    private boolean checked;

    StandardFile(OperatingSystem system, int number) {
        this.system = system;
        this.number = number;
        FileChannel channel = number == 0
                ? new FileInputStream(FileDescriptor.in).getChannel()
                : new FileOutputStream(number == 1 ? FileDescriptor.out : FileDescriptor.err).getChannel();
        javaFile = new JavaFile(system, channel);
        nativeFile = new NativeFile(system, number);
    }

    /** @param javaWillDo whether Java gives the system's own answer to the call */
    private OpenFile current(boolean javaWillDo) {
        boolean useNative =
                system.prefersPosix() || ((!javaWillDo || system.signals().mayInterrupt()) && system.tryPosix());
        return useNative ? nativeFile : javaFile;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        checkInherited();
        return current(number == 0).read(bytes, start, length);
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
        return current(number != 0).write(bytes, start, length);
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        return (number == 0 ? current(false) : javaFile).writeUninterruptibly(bytes, start, length);
    }

    @Override
    public long seek(long offset, int whence) {
        boolean asksPosition = whence == Abi.SEEK_CUR && offset == 0;
        OpenFile file = current(asksPosition || (whence == Abi.SEEK_SET && offset >= 0));
        long position = file.seek(offset, whence);
        // Of a file that is open for appending, Java tells the size instead.
        long known = file == javaFile && asksPosition && position > 0 ? ProcessImage.position(number) : -1;
        return known >= 0 ? known : position;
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
        return target.startsWith("/dev/pts/") || (possible && nativeFile.isTerminal());
    }

    @Override
    public boolean isNative() {
        return system.isPosixLoaded();
    }

    @Override
    public int nativeDescriptor() {
        checkInherited();
        return number;
    }

    /** Another file takes the stream's place, so that no later one gets its number. Java's is {@code /dev/null}. */
    @Override
    public void close() {
        checkInherited();
        try {
            javaFile.close();
        } catch (SystemError error) {
            if (!system.tryPosix()) {
                throw error;
            }
            replaceWithEmptyPipe(Posix.of(system));
        }
    }

    private void replaceWithEmptyPipe(Posix posix) {
        int[] ends = new int[2];
        posix.call("pipe2", ends, Abi.O_CLOEXEC);
        posix.call("dup2", ends[0], number);
        posix.call("close", ends[0]);
        posix.call("close", ends[1]);
    }
}
