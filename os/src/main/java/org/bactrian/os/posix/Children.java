package org.bactrian.os.posix;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.signals.Signals;
import org.bactrian.os.streams.Forwarder;

/** Starts programs, in a new process or in place of this one, and waits for them. */
public final class Children {
    private static final String SHELL = "/bin/sh";
    private static final String DEFAULT_PATH = "/bin:/usr/bin";
    private static final long POLL_NANOSECONDS = 2_000_000;
    private static final int NOT_FOUND = 127;

    private final OperatingSystem system;
    private final Posix posix;

    /** The children that have not been reaped, with the threads that carry their output. */
    private final Map<Integer, List<Thread>> running = new ConcurrentHashMap<>();

    /** A guest's children for whose end it has not had SIGCHLD. */
    private final Set<Integer> unannounced = ConcurrentHashMap.newKeySet();

    /** What {@code waitpid} found. */
    public record Status(int pid, int bits) {
        public boolean exited() {
            return signal() == 0;
        }

        public boolean stopped() {
            return (bits & 0xFF) == 0x7F;
        }

        /** The exit code, or the signal that stopped it. */
        public int code() {
            return bits >> 8 & 0xFF;
        }

        public int signal() {
            return bits & 0x7F;
        }
    }

    Children(OperatingSystem system, Posix posix) {
        this.system = system;
        this.posix = posix;
    }

    /**
     * Starts a program and returns its process identifier.
     *
     * @param standard the machine's descriptors that become its 0, 1 and 2
     */
    public int spawn(
            String program, boolean search, List<String> arguments, List<String> environment, int... standard) {
        return spawn(Launch.withStandard(standard), start -> tryEach(program, search, start), arguments, environment);
    }

    /** Starts the program in a file, whose name may be relative to the child's directory. */
    public int spawn(Launch launch, String file, List<String> arguments, List<String> environment) {
        return spawn(launch, start -> start.accept(file), arguments, environment);
    }

    /** @param finder applies its argument to files until one can be started */
    private int spawn(
            Launch launch, Consumer<Consumer<String>> finder, List<String> arguments, List<String> environment) {
        try (Inheritance inheritance = new Inheritance(system, posix, launch.moved(), launch.withheld());
                Arena arena = Arena.ofConfined()) {
            MemorySegment actions = arena.allocate(Abi.SPAWN_STRUCT_SIZEOF, Long.BYTES);
            MemorySegment attributes = arena.allocate(Abi.SPAWN_STRUCT_SIZEOF, Long.BYTES);
            check("posix_spawn_file_actions_init", actions);
            try {
                arrangeFiles(launch, inheritance, actions);
                setAttributes(launch, attributes);
                int[] pid = new int[1];
                finder.accept(file -> check("posix_spawn", pid, file, actions, attributes, arguments, environment));
                running.put(pid[0], inheritance.forwarders());
                if (!system.ownsProcess()) {
                    unannounced.add(pid[0]);
                    Thread.ofPlatform().daemon().name("bactrian-child").start(() -> signalEnd(pid[0]));
                }
                // The C library has just unblocked this thread, which then takes whatever a quick child has sent.
                system.signals().catchUpWith(-1);
                return pid[0];
            } finally {
                Libc.invoke("posix_spawn_file_actions_destroy", actions);
            }
        }
    }

    /** The directory and the terminal come first, because their names may be those of descriptors. */
    private void arrangeFiles(Launch launch, Inheritance inheritance, MemorySegment actions) {
        String directory = launch.directory() != null || system.ownsProcess() ? launch.directory() : system.directory();
        if (directory != null) {
            check("posix_spawn_file_actions_addchdir_np", actions, directory);
        }
        if (launch.terminal() != null) {
            // The first terminal that the leader of a session opens comes to control it.
            check("posix_spawn_file_actions_addopen", actions, inheritance.spare(), launch.terminal(), Abi.O_RDWR, 0);
        }
        inheritance.arrange(
                (from, to) -> check("posix_spawn_file_actions_adddup2", actions, from, to),
                other -> check("posix_spawn_file_actions_addclose", actions, other));
    }

    private void setAttributes(Launch launch, MemorySegment attributes) {
        check("posix_spawnattr_init", attributes);
        int flags = Abi.POSIX_SPAWN_SETSIGMASK | Abi.POSIX_SPAWN_SETSIGDEF;
        if (launch.group() != null) {
            flags |= Abi.POSIX_SPAWN_SETPGROUP;
            check("posix_spawnattr_setpgroup", attributes, launch.group());
        }
        check("posix_spawnattr_setflags", attributes, flags | (launch.terminal() != null ? Abi.POSIX_SPAWN_SETSID : 0));
        check(
                "posix_spawnattr_setsigdefault",
                attributes,
                Abi.signalSet(system.signals().prepareChild()));
        check(
                "posix_spawnattr_setsigmask",
                attributes,
                Abi.signalSet(system.interruptions().blocked()));
    }

    /** A guest gets none of the process's signals, so a thread waits for each child and sends the guest SIGCHLD. */
    private void signalEnd(int pid) {
        try {
            posix.awaitUntilStopped(
                    "waitid", Abi.P_PID, pid, new Struct(Abi.SIGINFO_SIZEOF), Abi.WEXITED | Abi.WNOWAIT);
        } catch (SystemError error) {
            if (!error.is(Errno.ECHILD)) {
                return;
            }
        }
        announce(pid);
    }

    /** Calls a function that returns an error number. */
    private static void check(String function, Object... arguments) {
        int number = (int) Libc.invoke(function, arguments);
        if (number != 0) {
            throw Libc.error(number);
        }
    }

    /** Tries the files that a program's name may mean on the machine's {@code PATH}, until one can be started. */
    private void tryEach(String program, boolean search, Consumer<String> start) {
        List<String> directories = List.of("");
        if (search && !program.isEmpty() && program.indexOf('/') < 0) {
            directories = ByteStrings.split(
                    Objects.requireNonNullElse(system.environment().get("PATH"), DEFAULT_PATH), ':');
        }
        SystemError failure = Errno.ENOENT.error();
        for (String directory : directories) {
            String file = directory.isEmpty() ? program : directory + "/" + program;
            try {
                posix.call("access", system.resolve(file), Abi.X_OK);
                start.accept(file);
                return;
            } catch (SystemError error) {
                if (!error.is(Errno.EACCES) && !error.is(Errno.ENOENT) && !error.is(Errno.ENOTDIR)) {
                    throw error;
                }
                failure = failure.is(Errno.EACCES) ? failure : error;
            }
        }
        throw failure;
    }

    /** Replaces the process by a program. It ends only by failing. */
    public void exec(String program, boolean search, List<String> arguments, List<String> environment) {
        if (!system.ownsProcess()) {
            throw Errno.EPERM.error();
        }
        tryEach(program, search, file -> {
            SystemError failure = system.signals().handOver(() -> execute(file, arguments, environment));
            if (search && failure.is(Errno.ENOEXEC)) {
                List<String> script = new ArrayList<>(List.of(SHELL, file));
                script.addAll(arguments.subList(Math.min(1, arguments.size()), arguments.size()));
                failure = system.signals().handOver(() -> execute(SHELL, script, environment));
            }
            throw failure;
        });
    }

    /** Puts the machine's descriptors in the place of the JVM's, and those back if {@code execve} fails. */
    private SystemError execute(String file, List<String> arguments, List<String> environment) {
        try (Inheritance inheritance = new Inheritance(system, posix, Map.of(), Set.of())) {
            inheritance.unwanted().forEach(other -> Libc.invoke("fcntl", other, Abi.F_SETFD, Abi.FD_CLOEXEC));
            Map<Integer, Integer> displaced = new HashMap<>();
            Map<Integer, Integer> copies = inheritance.copies();
            List<Integer> targets = List.copyOf(copies.keySet());
            for (int target : targets) {
                if ((int) Libc.invoke("fcntl", target, Abi.F_GETFD) >= 0) {
                    displaced.put(target, inheritance.copy(target));
                }
            }
            // No class may be loaded from here to the end of the next loop: the jar's descriptor may be displaced.
            for (int target : targets) {
                Libc.invoke("dup2", Objects.requireNonNull(copies.get(target)), target);
            }
            Libc.Outcome outcome = Libc.attempt("execve", file, arguments, environment);
            for (int target : targets) {
                Integer saved = displaced.get(target);
                if (saved != null) {
                    Libc.invoke("dup2", saved, target);
                } else {
                    Libc.invoke("close", target);
                }
            }
            return outcome.error();
        }
    }

    /** {@code waitpid}. A guest sees its own children only. */
    public Status await(int pid, int options) {
        return await(pid, options, new long[Abi.RUSAGE_WORDS]);
    }

    /** {@code wait4}, which also fills in the child's {@code struct rusage}. */
    public Status await(int pid, int options, long[] usage) {
        int[] bits = new int[1];
        if (system.ownsProcess() || running.containsKey(pid)) {
            return reaped(posix.await("wait4", pid, bits, options, usage), bits[0]);
        }
        SystemError interruption = null;
        while (pid <= 0 && !running.isEmpty()) {
            for (int child : running.keySet()) {
                if (posix.call("wait4", child, bits, options | Abi.WNOHANG, usage) != 0) {
                    return reaped(child, bits[0]);
                }
            }
            if ((options & Abi.WNOHANG) != 0) {
                return new Status(0, 0);
            }
            if (interruption != null) {
                throw interruption;
            }
            try {
                system.interruptions().sleep(POLL_NANOSECONDS);
            } catch (SystemError error) {
                // A child that has ended takes precedence over its own SIGCHLD.
                interruption = error;
            }
        }
        throw Errno.ECHILD.error();
    }

    private Status reaped(int pid, int bits) {
        Status status = new Status(pid, bits);
        if (pid != 0 && (system.ownsProcess() || !status.stopped())) {
            announce(pid);
        }
        List<Thread> forwarders = status.stopped() ? null : running.remove(pid);
        if (forwarders != null) {
            Forwarder.await(forwarders);
        }
        return status;
    }

    /** Sees to it that the SIGCHLD for a child comes before the news of that child. */
    private void announce(int pid) {
        Signals signals = system.signals();
        if (system.ownsProcess()) {
            signals.catchUpWith(Interruptions.bit(Abi.SIGCHLD));
            return;
        }
        synchronized (unannounced) {
            if (unannounced.remove(pid)) {
                signals.deliver(Abi.SIGCHLD);
            }
        }
    }

    public int command(String command) {
        system.signals().setCommandRunning(true);
        try {
            int pid = spawn(
                    SHELL,
                    false,
                    List.of("sh", "-c", command),
                    system.environment().entries());
            int[] bits = new int[1];
            try {
                posix.awaitUntilStopped("waitpid", pid, bits, 0);
            } catch (SystemError error) {
                if (error.is(Errno.ECANCELED) && !system.ownsProcess()) {
                    Libc.invoke("kill", pid, Abi.SIGKILL);
                    Libc.invoke("waitpid", pid, bits, 0);
                    running.remove(pid);
                }
                throw error;
            }
            Status status = reaped(pid, bits[0]);
            return status.exited() ? status.code() : 255;
        } catch (SystemError error) {
            // C's system reports a shell that cannot take the command as one that has not found it.
            if (error.is(Errno.E2BIG)) {
                return NOT_FOUND;
            }
            throw error;
        } finally {
            system.signals().setCommandRunning(false);
        }
    }

    /** Leaves no zombie behind of the children that have ended. */
    public void reapEnded() {
        running.keySet().removeIf(pid -> (int) Libc.invoke("waitpid", pid, 0, Abi.WNOHANG) != 0);
    }
}
