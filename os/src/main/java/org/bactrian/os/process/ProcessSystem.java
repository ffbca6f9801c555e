package org.bactrian.os.process;

import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.FileSystem;
import org.bactrian.os.NativeBackEnd;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.java.JavaCommand;
import org.bactrian.os.java.JavaFileSystem;
import org.bactrian.os.posix.NativeFile;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.signals.Signals;

/**
 * The system of the machine that is the process. Java serves whatever it can do exactly, which spares most programs
 * the 60 ms that the first native call costs.
 */
public final class ProcessSystem extends OperatingSystem {
    private static final int MANY_DESCRIPTORS = 16;

    private final JavaFileSystem javaFiles = new JavaFileSystem(this);
    private final Signals signals = new Signals(interruptions(), new ProcessSignals());

    private volatile boolean preparedForShortage;

    private ProcessSystem(String executableName, List<String> arguments) {
        super(executableName, arguments, ProcessImage.environment());
        for (int number = 0; number <= 2; number++) {
            descriptors().put(number, new StandardFile(this, number));
        }
        // Java tells errors apart by their texts alone.
        if (ProcessImage.mayTranslateErrors()) {
            tryPosix();
        }
        if (ProcessImage.startingDirectory() >= 0 && tryPosix()) {
            Posix.of(this).call("fchdir", ProcessImage.startingDirectory());
        }
    }

    /** For the one machine that is this process: it gets its streams, signals and working directory. */
    public static OperatingSystem of(byte[] executableName, List<byte[]> argv) {
        List<String> arguments = new ArrayList<>();
        for (byte[] argument : argv) {
            arguments.add(ByteStrings.of(argument));
        }
        return new ProcessSystem(ByteStrings.of(executableName), arguments);
    }

    @Override
    public Signals signals() {
        return signals;
    }

    @Override
    public boolean ownsProcess() {
        return true;
    }

    @Override
    public FileSystem files(String name) {
        return isJavaExact(name) ? javaFiles : Posix.of(this).files();
    }

    private boolean isJavaExact(String name) {
        boolean special = name.endsWith("/") || name.startsWith("/dev/") || name.startsWith("/proc/");
        return !Abi.IS_SUPPORTED || !(special || isPosixLoaded());
    }

    @Override
    protected OpenFile openFile(String name, int flags, int permissions) {
        // The JDK opens files to link the C library and to find MD5, so neither can wait until descriptors run out.
        if (!preparedForShortage && descriptors().firstFree() >= MANY_DESCRIPTORS) {
            preparedForShortage = true;
            tryPosix();
            var _ = Security.getProvider("SUN");
        }
        boolean plain = isJavaExact(name) && javaFiles.opensExactly(name, flags, permissions);
        return (plain || !Abi.IS_SUPPORTED ? javaFiles : Posix.of(this).files()).open(name, flags, permissions);
    }

    @Override
    public String directory() {
        return isPosixLoaded() ? Posix.of(this).files().directory() : javaFiles.directory();
    }

    @Override
    public void changeDirectory(String name) {
        if (Abi.IS_SUPPORTED) {
            Posix.of(this).call("chdir", name);
        } else {
            javaFiles.changeDirectory(name);
        }
    }

    @Override
    public String resolve(String name) {
        return name;
    }

    @Override
    public int command(String command) {
        return Abi.IS_SUPPORTED ? Posix.of(this).children().command(command) : JavaCommand.run(this, command);
    }

    @Override
    protected void inheritDescriptors() {
        if (Abi.IS_SUPPORTED) {
            for (int number : ProcessImage.openDescriptors()) {
                if (number > 2 && ProcessImage.isInherited(number)) {
                    descriptors().put(number, new NativeFile(this, number));
                }
            }
        }
    }

    @Override
    protected NativeBackEnd newNativeBackEnd() {
        return new Posix(this);
    }
}
