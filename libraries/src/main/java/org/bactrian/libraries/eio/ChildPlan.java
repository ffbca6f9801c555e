package org.bactrian.libraries.eio;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Launch;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.TerminalSettings;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;
import org.jspecify.annotations.Nullable;

/**
 * Works out the state in which a list of Eio's fork actions would leave a child, so that it can be spawned in that state
 * without a fork. An action is a tuple of its {@link Step}, as a native integer, and its arguments.
 *
 * <p>A forked child would report a failed step through a pipe, and Eio would raise {@code Unix_error} with the step's
 * name. Here the same exception is raised directly.
 */
final class ChildPlan {
    /** In a list of duplications, the descriptor that breaks a cycle. */
    private static final int TEMPORARY = -1;

    /** The kinds of action. */
    enum Step {
        EXECUTE,
        ENTER_DIRECTORY,
        ENTER_OPEN_DIRECTORY,
        DUPLICATE,
        JOIN_GROUP,
        SET_USER,
        SET_GROUP,
        TAKE_TERMINAL
    }

    private final Caller caller;
    private final Memory memory;

    /** For each of the child's descriptors that has changed, the machine's that it now is. */
    private final Map<Integer, Integer> moved = new TreeMap<>();

    private @Nullable String directory;
    private @Nullable Integer group;
    private @Nullable String terminal;

    private ChildPlan(Caller caller) {
        this.caller = caller;
        memory = caller.memory();
    }

    /** Starts the child and returns its process identifier. There is no safepoint until the actions have been read. */
    static int spawn(Caller caller, long actions) {
        ChildPlan plan = new ChildPlan(caller);
        for (long action : SystemValues.elements(plan.memory, actions)) {
            long number = BoxedInteger.unbox(plan.memory, plan.memory.field(action, 0));
            if (number < 0 || number >= Step.values().length) {
                throw needsFork("an action that is not Eio's own");
            }
            switch (Step.values()[(int) number]) {
                case EXECUTE -> {
                    return plan.execute(action);
                }
                case ENTER_DIRECTORY -> plan.enter("chdir", plan.resolve(plan.string(action, 1)));
                case ENTER_OPEN_DIRECTORY -> plan.enter("fchdir", plan.nameOf("fchdir", plan.integer(action, 1)));
                case DUPLICATE -> plan.duplicate(plan.memory.field(action, 1), plan.memory.field(action, 2));
                case JOIN_GROUP -> plan.join(Values.toInt(plan.memory.field(action, 2)));
                case SET_USER -> plan.keepIdentity("setuid", "getuid", "geteuid", action);
                case SET_GROUP -> plan.keepIdentity("setgid", "getgid", "getegid", action);
                case TAKE_TERMINAL -> plan.takeTerminal(plan.integer(action, 1));
            }
        }
        throw needsFork("a child that runs no program");
    }

    private static Raise needsFork(String what) {
        return Raise.invalidArgument("Eio's spawn: " + what + " needs fork, which is not implemented");
    }

    private int integer(long block, int index) {
        return SystemValues.intField(memory, block, index);
    }

    private String string(long block, int index) {
        return UnixValues.cString(Strings.toBytes(memory, memory.field(block, index)));
    }

    private List<String> strings(long array) {
        return IntStream.range(0, memory.wosize(array))
                .mapToObj(i -> string(array, i))
                .toList();
    }

    /** The machine's descriptor that one of the child's now is. */
    private int source(int descriptor) {
        return moved.getOrDefault(descriptor, descriptor);
    }

    private <T> T onDescriptor(String step, int descriptor, UnixCall.DescriptorAction<T> action) {
        return new UnixCall(caller, step).getAtOnce(() -> action.runOn(caller.os(), source(descriptor)));
    }

    /** The process's name for one of the child's descriptors. */
    private String nameOf(String step, int descriptor) {
        return onDescriptor(step, descriptor, (posix, _) -> posix.files().path("/dev/fd/" + source(descriptor)));
    }

    private String resolve(String name) {
        return directory == null || name.isEmpty() || name.startsWith("/")
                ? caller.os().resolve(name)
                : directory + "/" + name;
    }

    private void enter(String step, String name) {
        // A failure of the spawn itself does not tell which step it was.
        new UnixCall(caller, step)
                .getAtOnce(() -> Posix.of(caller.os()).call("access", name.isEmpty() ? name : name + "/.", Abi.X_OK));
        directory = name;
    }

    private void duplicate(long duplications, long blockingModes) {
        for (long duplication : SystemValues.elements(memory, duplications)) {
            moved.put(integer(duplication, 1), source(integer(duplication, 0)));
        }
        moved.remove(TEMPORARY);
        for (long mode : SystemValues.elements(memory, blockingModes)) {
            setBlocking(source(integer(mode, 0)), memory.field(mode, 1) == Values.TRUE);
        }
    }

    /** The flag belongs to the open file, which the child shares, so it is the same to change it here. */
    private void setBlocking(int descriptor, boolean blocking) {
        new UnixCall(caller, "fcntl").getAtOnce(() -> {
            try (Descriptors.Lease lease = caller.os().descriptors().lease(descriptor)) {
                if (lease.file().isStream()) {
                    return 0;
                }
                Posix posix = Posix.of(caller.os());
                int real = lease.file().nativeDescriptor();
                int others = posix.call("fcntl", real, Abi.F_GETFL) & ~Abi.O_NONBLOCK;
                return posix.call("fcntl", real, Abi.F_SETFL, others | (blocking ? 0 : Abi.O_NONBLOCK));
            }
        });
    }

    private void join(long number) {
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw new UnixCall(caller, "setpgid").failure(Errno.EINVAL.error());
        }
        group = (int) number;
    }

    /** A spawned child has this process's user and group, so only a step that changes nothing can be honoured. */
    private void keepIdentity(String step, String realGetter, String effectiveGetter, long action) {
        for (String getter : List.of(realGetter, effectiveGetter)) {
            int present = new UnixCall(caller, step)
                    .getAtOnce(() -> Posix.of(caller.os()).call(getter));
            if (Integer.toUnsignedLong(present) != Values.toInt(memory.field(action, 1))) {
                throw needsFork(step);
            }
        }
    }

    private void takeTerminal(int descriptor) {
        String step = "ioctl(TIOCSCTTY)";
        onDescriptor(step, descriptor, TerminalSettings::read);
        terminal = nameOf(step, descriptor);
    }

    private int execute(long action) {
        String file = string(action, 1);
        List<String> arguments = strings(memory.field(action, 3));
        List<String> environment = strings(memory.field(action, 5));
        Launch launch = new Launch(moved, Set.of(), directory, group, terminal);
        try {
            return SystemCalls.restarting(
                    caller, () -> Posix.of(caller.os()).children().spawn(launch, file, arguments, environment));
        } catch (SystemError error) {
            String step =
                    error.is(Errno.EBADF) ? "dup2" : error.is(Errno.EPERM) && group != null ? "setpgid" : "execve";
            throw new UnixCall(caller, step).failure(error);
        }
    }
}
