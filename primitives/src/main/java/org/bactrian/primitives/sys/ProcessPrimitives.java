package org.bactrian.primitives.sys;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ThreadLocalRandom;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Root;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.Exit;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.os.ByteStrings;
import org.bactrian.primitives.os.CpuClock;
import org.bactrian.primitives.os.Errno;

/** The process as {@code Sys} shows it: arguments, environment, commands, time and exit. */
final class ProcessPrimitives {
    private static final int SEED_BYTES = 12;

    private ProcessPrimitives() {}

    /** {@code Sys.argv} is one array for the whole run, which the program may change or replace. */
    private record Arguments(Root array) {
        static Root of(Machine machine) {
            return machine.state(Arguments.class, Arguments::create).array;
        }

        private static Arguments create(Machine machine) {
            Memory memory = machine.memory();
            return new Arguments(
                    memory.root(SystemValues.stringArray(memory, machine.os().arguments())));
        }
    }

    @Primitive(value = "caml_sys_argv", leaf = true)
    static long arguments(Machine machine, long unit) {
        return Arguments.of(machine).get();
    }

    @Primitive("caml_sys_get_argv")
    static long nameAndArguments(Machine machine, long unit) {
        Memory memory = machine.memory();
        return memory.block(0, Strings.of(memory, executableName(machine, unit)), arguments(machine, unit));
    }

    @Primitive("caml_sys_modify_argv")
    static void setArguments(Machine machine, long array) {
        Arguments.of(machine).set(array);
    }

    @Primitive("caml_sys_executable_name")
    static byte[] executableName(Machine machine, long unit) {
        return ByteStrings.bytes(machine.os().executableName());
    }

    @Primitive(
            value = {"caml_sys_getenv", "caml_sys_unsafe_getenv"},
            leaf = true)
    static byte[] getenv(Machine machine, byte[] name) {
        byte[] value = machine.os().getenv(name);
        if (value == null) {
            throw Raise.of(Raise.Predefined.NOT_FOUND);
        }
        return value;
    }

    @Primitive("caml_sys_exit")
    static void exit(Machine machine, @Int int code) {
        throw new Exit(code);
    }

    @Primitive("caml_sys_system_command")
    static @Int int command(Machine machine, byte[] text) {
        String command = ByteStrings.of(text);
        if (!ByteStrings.hasNoNul(command)) {
            throw Raise.sysError(command + ": " + Errno.EINVAL.text());
        }
        return SystemCalls.call(machine, command, () -> machine.os().command(command));
    }

    @Primitive(value = "caml_sys_time", leaf = true)
    static double time(Machine machine, long unit) {
        return machine.os().cpuClock().seconds();
    }

    /** The compilers call this on every run, so it makes do with the clock that needs no native call. */
    @Primitive(value = "caml_sys_time_include_children", leaf = true)
    static double timeWithChildren(Machine machine, boolean includeChildren) {
        CpuClock.Times times = machine.os().cpuClock().times();
        return times.own() + (includeChildren ? times.childrenUser() + times.childrenSystem() : 0);
    }

    @Primitive("caml_sys_random_seed")
    static long randomSeed(Memory memory, long unit) {
        byte[] bytes = new byte[SEED_BYTES];
        // SecureRandom reads the same device, after 50 ms of loading providers.
        try (InputStream device = new FileInputStream("/dev/urandom")) {
            bytes = device.readNBytes(SEED_BYTES);
        } catch (IOException _) {
            ThreadLocalRandom.current().nextBytes(bytes);
        }
        long[] seed = new long[bytes.length];
        for (int i = 0; i < seed.length; i++) {
            seed[i] = Byte.toUnsignedLong(bytes[i]);
        }
        return SystemValues.intArray(memory, seed);
    }
}
