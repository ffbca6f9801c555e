package org.bactrian.os.process;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.FileSystem;
import org.bactrian.os.NativeBackEnd;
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
    /** The JDK opens files to link the C library, so that cannot wait until descriptors run out. */
    private static final int MANY_DESCRIPTORS = 16;

    /** More descriptors than the JVM has for itself. */
    private static final int RESERVE = 32;

    private final JavaFileSystem javaFiles = new JavaFileSystem(this);
    private final FileSystem firstFiles = Abi.IS_SUPPORTED ? new JavaFirstFiles(this, javaFiles) : javaFiles;
    private final Signals signals = new Signals(interruptions(), new ProcessSignals());

    /** The lowest descriptor that is a sign of a coming shortage. */
    private volatile long watermark = MANY_DESCRIPTORS;

    private ProcessSystem(String executableName, List<String> arguments) {
        super(executableName, arguments, ProcessImage.environment());
        for (int number = 0; number <= 2; number++) {
            if (!ProcessImage.wasClosed(number)) {
                descriptors().put(number, new StandardFile(this, number));
            }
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
        return Abi.IS_SUPPORTED && (prefersPosix() || isSpecial(name))
                ? Posix.of(this).files()
                : firstFiles;
    }

    /** Java tidies a name, and knows nothing of the machine's descriptors. */
    private static boolean isSpecial(String name) {
        return name.endsWith("/")
                || name.startsWith("//")
                || name.startsWith("/dev/")
                || name.startsWith("/proc/")
                || name.length() >= Abi.PATH_MAX;
    }

    @Override
    protected void noteDescriptor(int number) {
        if (number >= watermark && tryPosix()) {
            long limit = Posix.of(this).invoke("sysconf", Abi.SC_OPEN_MAX);
            descriptors().limitTo(Math.clamp(limit, MANY_DESCRIPTORS, Descriptors.LIMIT));
            boolean isNear = number >= limit - RESERVE;
            watermark = isNear ? Long.MAX_VALUE : limit - RESERVE;
            if (isNear) {
                JdkFiles.load();
            }
        }
    }

    @Override
    public void prepareForConfinement() {
        if (tryPosix()) {
            JdkFiles.load();
            JdkFiles.openDevices();
        }
    }

    @Override
    public String directory() {
        if (!Abi.IS_SUPPORTED) {
            return javaFiles.directory();
        }
        String name = prefersPosix() ? null : ProcessImage.directory();
        return name != null ? name : Posix.of(this).files().directory();
    }

    @Override
    public void changeDirectory(String name) {
        if (Abi.IS_SUPPORTED) {
            Posix.of(this).call("chdir", Posix.of(this).files().path(name));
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
