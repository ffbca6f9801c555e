package org.bactrian.os.embedded;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.Environment;
import org.bactrian.os.FileSystem;
import org.bactrian.os.NativeBackEnd;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.java.JavaCommand;
import org.bactrian.os.java.JavaFileSystem;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.signals.Signals;
import org.bactrian.os.streams.InputStreamFile;
import org.bactrian.os.streams.OutputStreamFile;

/** The system of a machine that is a guest: its streams, signals and working directory are its own. */
public final class EmbeddedSystem extends OperatingSystem {
    private final boolean confined;
    private final JavaFileSystem javaFiles = new JavaFileSystem(this);
    private final Signals signals = new Signals(interruptions(), null);

    public EmbeddedSystem(Embedding embedding) {
        super(
                ByteStrings.encode(embedding.executableName()),
                encode(embedding.arguments()),
                Environment.of(embedding.environment()));
        confined = embedding.confined();
        javaFiles.startIn(embedding.directory().toAbsolutePath());
        descriptors().put(0, new InputStreamFile(embedding.input(), interruptions()));
        descriptors().put(1, new OutputStreamFile(embedding.output(), interruptions()));
        descriptors().put(2, new OutputStreamFile(embedding.error(), interruptions()));
    }

    private static List<String> encode(List<String> texts) {
        List<String> strings = new ArrayList<>();
        for (String text : texts) {
            strings.add(ByteStrings.encode(text));
        }
        return strings;
    }

    @Override
    public Signals signals() {
        return signals;
    }

    @Override
    public boolean ownsProcess() {
        return false;
    }

    @Override
    public FileSystem files(String name) {
        checkNotConfined();
        return isPosixLoaded() ? Posix.of(this).files() : javaFiles;
    }

    @Override
    public String directory() {
        return javaFiles.directory();
    }

    @Override
    public void changeDirectory(String name) {
        checkNotConfined();
        javaFiles.changeDirectory(name);
    }

    @Override
    public String resolve(String name) {
        return name.isEmpty() || name.startsWith("/") ? name : directory() + "/" + name;
    }

    @Override
    public int command(String command) {
        checkNotConfined();
        return isPosixLoaded() ? Posix.of(this).children().command(command) : JavaCommand.run(this, command);
    }

    @Override
    protected NativeBackEnd newNativeBackEnd() {
        checkNotConfined();
        return new Posix(this);
    }

    private void checkNotConfined() {
        if (confined) {
            throw Errno.EPERM.error();
        }
    }

    @Override
    protected void inheritDescriptors() {}

    @Override
    public void close() {
        super.close();
        descriptors().closeAll();
        if (isPosixLoaded()) {
            Posix.of(this).children().reapEnded();
        }
    }
}
