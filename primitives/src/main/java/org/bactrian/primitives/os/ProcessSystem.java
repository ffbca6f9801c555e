package org.bactrian.primitives.os;

import java.security.Security;
import java.util.List;

/**
 * The system of the machine that is the process. Java serves whatever it can do exactly, which spares most programs
 * the 60 ms that the first native call costs.
 */
final class ProcessSystem extends OperatingSystem {
    private static final int MANY_DESCRIPTORS = 16;

    private final JavaFileSystem javaFiles = new JavaFileSystem(this);
    private final Signals signals = new Signals(interruptions(), new ProcessSignals());

    private volatile boolean preparedForShortage;

    ProcessSystem(String executableName, List<String> arguments) {
        super(executableName, arguments, ProcessImage.environment());
        for (int number = 0; number <= 2; number++) {
            descriptors().put(number, new StandardFile(this, number));
        }
        // Java tells errors apart by their texts alone.
        if (ProcessImage.mayTranslateErrors()) {
            tryPosix();
        }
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
        return isJavaExact(name) ? javaFiles : posix().files();
    }

    private boolean isJavaExact(String name) {
        boolean special = name.endsWith("/") || name.startsWith("/dev/") || name.startsWith("/proc/");
        return !Abi.IS_SUPPORTED || !(special || isPosixLoaded());
    }

    @Override
    OpenFile openFile(String name, int flags, int permissions) {
        // The JDK opens files to link the C library and to find MD5, so neither can wait until descriptors run out.
        if (!preparedForShortage && descriptors().firstFree() >= MANY_DESCRIPTORS) {
            preparedForShortage = true;
            tryPosix();
            var _ = Security.getProvider("SUN");
        }
        boolean plain = isJavaExact(name) && javaFiles.opensExactly(name, flags, permissions);
        return (plain || !Abi.IS_SUPPORTED ? javaFiles : posix().files()).open(name, flags, permissions);
    }

    @Override
    public String directory() {
        return isPosixLoaded() ? posix().files().directory() : javaFiles.directory();
    }

    @Override
    public void changeDirectory(String name) {
        if (Abi.IS_SUPPORTED) {
            posix().call("chdir", name);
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
        return Abi.IS_SUPPORTED ? posix().children().command(command) : JavaCommand.run(this, command);
    }

    @Override
    void inheritDescriptors() {
        if (Abi.IS_SUPPORTED) {
            for (int number : ProcessImage.openDescriptors()) {
                if (number > 2 && ProcessImage.isInherited(number)) {
                    descriptors().put(number, new NativeFile(this, number));
                }
            }
        }
    }
}
