package org.bactrian.libraries.unix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Children;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Starting, signalling and waiting for programs, and the environment that they get. */
final class ProgramPrimitives {
    /** A copy of the JVM would have one thread, and no collector or compiler. The message is that of Windows. */
    private static final String NO_FORK = "Unix.fork not implemented";

    private ProgramPrimitives() {}

    @Primitive(value = "caml_unix_fork", since = Release.V5_2)
    static long fork(Memory memory, long unit) {
        throw noFork(memory, "after any domain has been spawned");
    }

    @Primitive(
            value = {"unix_fork", "caml_unix_fork"},
            since = Release.V4_12,
            until = Release.V5_1)
    static long olderFork(Memory memory, long unit) {
        throw noFork(memory, "while other domains were created");
    }

    /** A program of this release may well get here without having called {@code Unix.fork} itself. */
    @Primitive(value = "unix_fork", until = Release.V4_11)
    static long oldestFork(long unit) {
        throw Raise.invalidArgument(NO_FORK + "; OCaml 4.11 needs it for Unix.system, create_process and open_process."
                + " Use Sys.command, or compile with OCaml 4.12 or later");
    }

    private static Raise noFork(Memory memory, String withDomains) {
        return memory.wasEverParallel()
                ? Raise.failure("Unix.fork may not be called " + withDomains)
                : Raise.invalidArgument(NO_FORK);
    }

    @Primitive({"unix_spawn", "caml_unix_spawn"})
    static @Int int spawn(
            Caller caller,
            byte[] file,
            long argumentArray,
            long environmentOption,
            boolean search,
            long standardArray) {
        Memory memory = caller.memory();
        UnixCall call = UnixCall.onFile(caller, "create_process", file);
        List<String> arguments = strings(call, argumentArray);
        List<String> environment = environmentOption == Values.NONE
                ? caller.os().environment().entries()
                : strings(call, memory.field(environmentOption, 0));
        int[] standard = new int[3];
        Arrays.setAll(standard, i -> SystemValues.intField(memory, standardArray, i));
        return call.withPosix(
                posix -> posix.children().spawn(call.argument(), search, arguments, environment, standard));
    }

    @Primitive({"unix_execv", "caml_unix_execv"})
    static void execute(Caller caller, byte[] file, long arguments) {
        exec(UnixCall.onFile(caller, "execv", file), false, arguments, Values.NULL);
    }

    @Primitive({"unix_execve", "caml_unix_execve"})
    static void executeWithEnvironment(Caller caller, byte[] file, long arguments, long environment) {
        exec(UnixCall.onFile(caller, "execve", file), false, arguments, environment);
    }

    @Primitive({"unix_execvp", "caml_unix_execvp"})
    static void searchAndExecute(Caller caller, byte[] file, long arguments) {
        exec(UnixCall.onFile(caller, "execvp", file), true, arguments, Values.NULL);
    }

    @Primitive({"unix_execvpe", "caml_unix_execvpe"})
    static void searchAndExecuteWithEnvironment(Caller caller, byte[] file, long arguments, long environment) {
        exec(UnixCall.onFile(caller, "execvpe", file), true, arguments, environment);
    }

    private static void exec(UnixCall call, boolean search, long argumentArray, long environmentArray) {
        OperatingSystem system = call.caller().os();
        List<String> arguments = strings(call, argumentArray);
        List<String> environment =
                environmentArray == Values.NULL ? system.environment().entries() : strings(call, environmentArray);
        call.run(() -> Posix.of(system).children().exec(call.argument(), search, arguments, environment));
    }

    private static List<String> strings(UnixCall call, long array) {
        Memory memory = call.caller().memory();
        List<String> strings = new ArrayList<>();
        for (int i = 0; i < memory.wosize(array); i++) {
            strings.add(Strings.toLatin1(memory, memory.field(array, i)));
            if (!ByteStrings.hasNoNul(strings.getLast())) {
                throw new UnixCall(call.caller(), call.function(), strings.getLast()).failure(Errno.EINVAL.error());
            }
        }
        return strings;
    }

    @Primitive({"unix_wait", "caml_unix_wait"})
    static long awaitAny(Caller caller, long unit) {
        return await(new UnixCall(caller, "wait"), -1, 0);
    }

    @Primitive({"unix_waitpid", "caml_unix_waitpid"})
    static long awaitChild(Caller caller, long flags, @Int int pid) {
        int options = UnixValues.waitOptions(caller.memory(), flags);
        return await(new UnixCall(caller, "waitpid"), pid, options);
    }

    private static long await(UnixCall call, int pid, int options) {
        Children.Status status = call.withPosix(posix -> posix.children().await(pid, options));
        return call.caller()
                .memory()
                .block(0, Values.ofInt(status.pid()), UnixValues.processStatus(call.caller(), status));
    }

    /** A signal for the machine itself goes straight to it, so that its handler has run when this returns. */
    @Primitive({"unix_kill", "caml_unix_kill"})
    static void kill(Caller caller, @Int int pid, @Int int number) {
        UnixCall call = new UnixCall(caller, "kill");
        int signal = SignalNumbers.toSystem(caller.release(), number);
        if (signal < 0 || signal >= Abi.NSIG) {
            throw call.failure(Errno.EINVAL.error());
        } else if (pid <= 0) {
            call.invokeAsOwner(pid, signal);
            caller.os().signals().catchUpAfterKill();
        } else if (pid != ProcessHandle.current().pid()) {
            call.invoke(pid, signal);
        } else if (signal != 0) {
            SignalHandlers.signals(caller).deliver(signal);
            if ((Interruptions.bit(signal) & Abi.STOP_SIGNALS) != 0) {
                // The process may have stopped, and been sent SIGCONT.
                caller.os().signals().catchUpAfterKill();
            }
        }
        caller.poll();
    }

    @Primitive({"unix_exit", "caml_unix_exit"})
    static void exit(Caller caller, @Int int code) {
        throw new Exit(code);
    }

    @Primitive({"unix_getpid", "caml_unix_getpid"})
    static @Int long pid(long unit) {
        return ProcessHandle.current().pid();
    }

    @Primitive({"unix_getppid", "caml_unix_getppid"})
    static @Int int parentPid(Caller caller, long unit) {
        return new UnixCall(caller, "getppid").invoke();
    }

    @Primitive({"unix_setsid", "caml_unix_setsid"})
    static @Int int newSession(Caller caller, long unit) {
        return new UnixCall(caller, "setsid").invokeAsOwner();
    }

    /** C's {@code nice} returns -1 both as a priority and as a failure, so it is done in steps. */
    @Primitive({"unix_nice", "caml_unix_nice"})
    static @Int int nice(Caller caller, @Int int increment) {
        return new UnixCall(caller, "nice").withPosix(posix -> {
            int priority = (int) posix.invoke("getpriority", Abi.PRIO_PROCESS, 0) + increment;
            if (increment != 0
                    && (!caller.os().ownsProcess()
                            || (int) posix.invoke("setpriority", Abi.PRIO_PROCESS, 0, priority) != 0)) {
                throw Errno.EPERM.error();
            }
            return (int) posix.invoke("getpriority", Abi.PRIO_PROCESS, 0);
        });
    }

    @Primitive({"unix_environment", "caml_unix_environment", "unix_environment_unsafe", "caml_unix_environment_unsafe"})
    static long environment(Caller caller, long unit) {
        return SystemValues.stringArray(
                caller.memory(), caller.os().environment().entries());
    }

    @Primitive({"unix_putenv", "caml_unix_putenv"})
    static void putenv(Caller caller, byte[] name, byte[] value) {
        String entry = ByteStrings.of(name) + "=" + ByteStrings.of(value);
        if (!ByteStrings.hasNoNul(entry)) {
            throw new UnixCall(caller, "putenv", ByteStrings.of(name)).failure(Errno.EINVAL.error());
        }
        int equals = entry.indexOf('=');
        caller.os().environment().set(entry.substring(0, equals), entry.substring(equals + 1));
    }

    @Primitive(value = "caml_unix_unsetenv", since = Release.V5_5)
    static void unsetenv(Caller caller, byte[] variable) {
        String name = ByteStrings.of(variable);
        if (name.isEmpty() || name.contains("=") || !ByteStrings.hasNoNul(name)) {
            throw new UnixCall(caller, "unsetenv", name).failure(Errno.EINVAL.error());
        }
        caller.os().environment().remove(name);
    }

    @Primitive({"unix_error_message", "caml_unix_error_message"})
    static byte[] errorMessage(Caller caller, long error) {
        int number = UnixCall.errorNumber(caller.memory(), error);
        Errno known = Errno.withNumber(number);
        return ByteStrings.bytes(
                known != null
                        ? known.text()
                        : new UnixCall(caller, "error_message")
                                .withPosix(posix -> Struct.stringAt(posix.invoke("strerror", number))));
    }
}
