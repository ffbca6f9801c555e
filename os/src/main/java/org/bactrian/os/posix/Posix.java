package org.bactrian.os.posix;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.bactrian.os.NativeBackEnd;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.jspecify.annotations.Nullable;

/**
 * A machine's leave to call the C library; {@link Libc} says what an argument may be.
 *
 * <p>A blocked call is ended as on {@code ocamlrun}, by a signal to its thread. That is the one which the JDK keeps for
 * waking its own channels, and its handler does nothing.
 */
public final class Posix implements NativeBackEnd {
    /** How many descriptors are tried one by one where they cannot be listed. The JVM's own are among the first. */
    private static final int PROBED_DESCRIPTORS = 1024;

    private final OperatingSystem system;
    private final PosixFileSystem files;
    private final Children children;

    /** The variables that the C library has been given, or told to forget. */
    private final Map<String, @Nullable String> exported = new HashMap<>();

    /** Only a system makes its own; others ask {@link #of}. */
    public Posix(OperatingSystem system) {
        if (!Abi.IS_SUPPORTED) {
            throw Errno.ENOSYS.error();
        }
        this.system = system;
        system.descriptors().prepare();
        files = new PosixFileSystem(system, this);
        children = new Children(system, this);
        try {
            Struct action = new Struct(Abi.SIGACTION_SIZEOF);
            call("sigaction", Abi.WAKE_UP_SIGNAL, 0, action);
            if (action.getLong(Abi.SIGACTION_HANDLER) == Abi.SIG_DFL) {
                action.putLong(Abi.SIGACTION_HANDLER, Libc.symbol("getpid").address());
                call("sigaction", Abi.WAKE_UP_SIGNAL, action, 0);
            }
        } catch (LinkageError _) {
            // The JVM has been told to deny native access.
            throw Errno.ENOSYS.error();
        }
    }

    /** The system's back end, which its first use loads. */
    public static Posix of(OperatingSystem system) {
        return (Posix) system.nativeBackEnd();
    }

    /** Whether {@link #of} succeeds, which it does not for a confined machine or on another system. */
    public static boolean isAvailable(OperatingSystem system) {
        try {
            system.nativeBackEnd();
            return true;
        } catch (SystemError _) {
            return false;
        }
    }

    @Override
    public PosixFileSystem files() {
        return files;
    }

    /** Java does not tell a channel's descriptor: it is the one that follows the channel to two random positions. */
    @Override
    public OpenFile takeOver(OpenFile file) {
        List<Integer> candidates = openDescriptors();
        long position = file.seek(0, Abi.SEEK_CUR);
        try {
            for (int round = 0; round < 2; round++) {
                long mark = file.seek(ThreadLocalRandom.current().nextInt(1 << 30, Integer.MAX_VALUE), Abi.SEEK_SET);
                candidates.removeIf(candidate -> Libc.invoke("lseek", candidate, 0, Abi.SEEK_CUR) != mark);
            }
        } finally {
            file.seek(position, Abi.SEEK_SET);
        }
        if (candidates.isEmpty()) {
            throw Errno.EOPNOTSUPP.error();
        }
        call("fcntl", candidates.getFirst(), Abi.F_SETFD, Abi.FD_CLOEXEC);
        return new NativeFile(system, candidates.getFirst());
    }

    /** The process's descriptors. Without {@code /proc}, as after {@code chroot}, only the lower ones are found. */
    List<Integer> openDescriptors() {
        List<Integer> listed = ProcessImage.openDescriptors();
        if (!listed.isEmpty()) {
            return listed;
        }
        List<Integer> found = new ArrayList<>();
        for (int descriptor = 0; descriptor < PROBED_DESCRIPTORS; descriptor++) {
            if (tryCall("fcntl", descriptor, Abi.F_GETFD) >= 0) {
                found.add(descriptor);
            }
        }
        return found;
    }

    /** Shows the C library these variables as the program has them now. A guest leaves the process's alone. */
    public void export(String... names) {
        if (!system.ownsProcess()) {
            return;
        }
        synchronized (exported) {
            for (String name : names) {
                String value = system.environment().get(name);
                if (!exported.containsKey(name) || !Objects.equals(exported.get(name), value)) {
                    var _ = value == null ? call("unsetenv", name) : call("setenv", name, value, 1);
                    exported.put(name, value);
                }
            }
        }
    }

    @Override
    public OpenFile copyOf(int descriptor) {
        return new NativeFile(system, call("fcntl", descriptor, Abi.F_DUPFD_CLOEXEC, 0));
    }

    @Override
    public long[] resourceUsage(int who) {
        long[] usage = new long[Abi.RUSAGE_WORDS];
        call("getrusage", who, usage);
        return usage;
    }

    public Children children() {
        return children;
    }

    /** Calls a function that returns an {@code int}, and -1 on failure. */
    public int call(String function, Object... arguments) {
        return callUnless(-1, function, arguments);
    }

    /**
     * Like {@link #call}, but a failure is the negated error number. That is for errors which programs expect, since a
     * Java exception takes several times as long as a system call.
     */
    public int tryCall(String function, Object... arguments) {
        Libc.Outcome outcome = Libc.attempt(function, arguments);
        return (int) outcome.result() == -1 ? -outcome.errno() : (int) outcome.result();
    }

    /** The result of {@link #tryCall} or {@link #tryAwait}, unless that has failed. */
    static int succeeded(int result) {
        if (result < 0) {
            throw Libc.error(-result);
        }
        return result;
    }

    /** Calls a function that returns an {@code int}, and this number if it has set {@code errno}. */
    public int callUnless(int failure, String function, Object... arguments) {
        Libc.Outcome outcome = Libc.attempt(function, arguments);
        if ((int) outcome.result() == failure) {
            throw outcome.error();
        }
        return (int) outcome.result();
    }

    /** Calls a function that returns a word, and -1 on failure. */
    long callLong(String function, Object... arguments) {
        return callFailingWith(-1, function, arguments);
    }

    /** Calls a function that returns a pointer, and null on failure. */
    public long callPointer(String function, Object... arguments) {
        return callFailingWith(0, function, arguments);
    }

    private static long callFailingWith(long failure, String function, Object... arguments) {
        Libc.Outcome outcome = Libc.attempt(function, arguments);
        if (outcome.result() == failure) {
            throw outcome.error();
        }
        return outcome.result();
    }

    /** Calls a function and returns its result as a word, whether or not it failed. */
    public long invoke(String function, Object... arguments) {
        return Libc.invoke(function, arguments);
    }

    /** {@link #call} for a function that may block: a signal, or stopping the machine, ends it. */
    public int await(String function, Object... arguments) {
        return succeeded(tryAwait(function, arguments));
    }

    /** {@link #tryCall} for a function that may block. An interruption is still thrown. */
    public int tryAwait(String function, Object... arguments) {
        return await(system.interruptions().enter(CallingThread.current().waker()), function, arguments);
    }

    /** {@link #tryAwait} for a read or a write, with nothing to box or look up. */
    public int tryCarry(Parcel.Carrier function, int descriptor, Parcel parcel, int flags) {
        CallingThread thread = parcel.scratch.thread;
        try (Interruptions.Wait wait = system.interruptions().enter(thread.waker())) {
            int result;
            do {
                result = Libc.tryCall(thread, function.symbol, descriptor, parcel.address(), parcel.size(), flags);
            } while (mustRepeat(result, wait));
            return result;
        }
    }

    /** {@link #call} for a function that may block, and that only stopping the machine ends. */
    int awaitUntilStopped(String function, Object... arguments) {
        return succeeded(await(
                system.interruptions().enterUntilStopped(CallingThread.current().waker()), function, arguments));
    }

    /** {@link #await} for a function with a time limit. It returns 0 early if a signal that is not for it ends it. */
    int awaitReady(String function, Object... arguments) {
        try (Interruptions.Wait wait =
                system.interruptions().enter(CallingThread.current().waker())) {
            int result = tryCall(function, arguments);
            if (result == -Errno.EINTR.number() && wait.isInterrupted()) {
                throw wait.failure();
            }
            return result == -Errno.EINTR.number() ? 0 : succeeded(result);
        }
    }

    private int await(Interruptions.Wait wait, String function, Object... arguments) {
        try (wait) {
            int result;
            do {
                result = tryCall(function, arguments);
            } while (mustRepeat(result, wait));
            return result;
        }
    }

    /** Whether a signal that was not meant for it has ended the call. Fails if it was meant. */
    private static boolean mustRepeat(int result, Interruptions.Wait wait) {
        if (result != -Errno.EINTR.number()) {
            return false;
        }
        if (wait.isInterrupted()) {
            throw wait.failure();
        }
        return true;
    }

    /** Gives a descriptor of the process, which must close on {@code exec}, to the machine. */
    public int adopt(int descriptor, boolean closeOnExec) {
        return system.descriptors().add(new NativeFile(system, descriptor), closeOnExec);
    }

    /** Maps part of a file, from one of the process's descriptors, until the arena is closed. */
    @SuppressWarnings("restricted")
    public MemorySegment map(int descriptor, long start, long size, boolean shared, Arena arena) {
        long slack = Math.floorMod(start, call("getpagesize"));
        int sharing = shared ? Abi.MAP_SHARED : Abi.MAP_PRIVATE;
        long address = callLong("mmap", 0, size + slack, Abi.PROT_READ_WRITE, sharing, descriptor, start - slack);
        return MemorySegment.ofAddress(address + slack)
                .reinterpret(size, arena, _ -> Libc.invoke("munmap", address, size + slack));
    }
}
