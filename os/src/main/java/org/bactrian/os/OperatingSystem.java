package org.bactrian.os;

import java.util.List;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.jspecify.annotations.Nullable;

/**
 * The world outside one machine. It starts in pure Java, and changes to the C library, for good, when {@link
 * #nativeBackEnd}
 * is first needed. Failures are {@link SystemError}s. Any thread may use it.
 */
public abstract class OperatingSystem implements AutoCloseable {
    /** Java takes about two microseconds longer over a call, so after this many the C library has repaid its loading. */
    private static final int MANY_JAVA_CALLS = 20_000;

    private final String executableName;
    private final List<String> arguments;
    private final Environment environment;
    private final Descriptors descriptors;
    private final Interruptions interruptions;
    private final CpuClock cpuClock;
    private volatile @Nullable NativeBackEnd nativeBackEnd;

    /** Threads may lose each other's counts, which does no harm. */
    private int javaCalls;

    @SuppressWarnings("this-escape") // Its parts keep the reference for later, and ownsProcess is a constant.
    protected OperatingSystem(String executableName, List<String> arguments, Environment environment) {
        this.executableName = executableName;
        this.arguments = List.copyOf(arguments);
        this.environment = environment;
        descriptors = new Descriptors(this);
        interruptions = new Interruptions(ownsProcess());
        cpuClock = new CpuClock(this);
    }

    public final String executableName() {
        return executableName;
    }

    public final List<String> arguments() {
        return arguments;
    }

    public final Environment environment() {
        return environment;
    }

    public final byte @Nullable [] getenv(byte[] name) {
        String value = environment.get(ByteStrings.of(name));
        return value == null ? null : ByteStrings.bytes(value);
    }

    public final Descriptors descriptors() {
        return descriptors;
    }

    public final Interruptions interruptions() {
        return interruptions;
    }

    public final CpuClock cpuClock() {
        return cpuClock;
    }

    public abstract Signals signals();

    /** Whether the machine may change what the whole process shares: its user, its mask, its image. */
    public abstract boolean ownsProcess();

    /** The back end that serves this file name. */
    public abstract FileSystem files(String name);

    /** Renames with a back end that serves both names: if the first needs the C library, that serves the second too. */
    public final void rename(String from, String to) {
        var _ = files(from);
        files(to).rename(from, to);
    }

    /** Opens a file with {@link Abi}'s flags and returns its descriptor. */
    public final int open(String name, int flags, int permissions) {
        int descriptor = tryOpen(name, flags, permissions);
        if (descriptor < 0) {
            throw Errno.ENOENT.error();
        }
        return descriptor;
    }

    /** Like {@link #open}, but may return the negated number of {@code ENOENT} instead of throwing that. */
    public final int tryOpen(String name, int flags, int permissions) {
        descriptors.prepare();
        OpenFile file = files(name).open(name, flags, permissions);
        return file == null ? -Errno.ENOENT.number() : descriptors.add(file, (flags & Abi.O_CLOEXEC) != 0);
    }

    /** Learns that the machine is taking a descriptor with this number into use. */
    protected void noteDescriptor(int number) {}

    /** Must come before the process changes its root or its user, and so may lose sight of the JVM's own files. */
    public void prepareForConfinement() {}

    public abstract String directory();

    public abstract void changeDirectory(String name);

    /** The name under which the process finds the machine's file. */
    public abstract String resolve(String name);

    /** Runs a shell command and returns its exit code, or 255 if a signal ended it. */
    public abstract int command(String command);

    /** The C library's side of the system. */
    public final NativeBackEnd nativeBackEnd() {
        NativeBackEnd loaded = nativeBackEnd;
        return loaded != null ? loaded : loadNativeBackEnd();
    }

    private synchronized NativeBackEnd loadNativeBackEnd() {
        if (nativeBackEnd == null) {
            nativeBackEnd = newNativeBackEnd();
        }
        return nativeBackEnd;
    }

    /** Makes the back end that calls the C library, or fails if the machine cannot or may not have one. */
    protected abstract NativeBackEnd newNativeBackEnd();

    /** Whether the C library is there for an improvement that Java can do without. A guest does not load it for that. */
    public final boolean tryPosix() {
        if (!isPosixLoaded() && ownsProcess()) {
            try {
                nativeBackEnd();
            } catch (SystemError _) {
                return false;
            }
        }
        return isPosixLoaded();
    }

    /** Whether the C library should serve a call that Java could. A program that makes many such calls loads it. */
    public final boolean prefersPosix() {
        return isPosixLoaded() || (++javaCalls == MANY_JAVA_CALLS && tryPosix());
    }

    public final boolean isPosixLoaded() {
        return nativeBackEnd != null;
    }

    /** Puts into the table the descriptors above 2 that the machine was born with. */
    protected abstract void inheritDescriptors();

    /** Writes a message of the runtime's own to the machine's standard error, and ignores a failure. */
    public final void report(byte[] message) {
        try (Descriptors.Lease error = descriptors.lease(2)) {
            for (int written = 0; written < message.length; ) {
                written += error.file().writeUninterruptibly(message, written, message.length - written);
            }
        } catch (SystemError _) {
            // There is nowhere left to say so.
        }
    }

    /** Makes every blocked call, and every later one that would block, fail with {@code ECANCELED}. */
    public final void stop() {
        interruptions.stop();
    }

    @Override
    public void close() {
        stop();
    }
}
