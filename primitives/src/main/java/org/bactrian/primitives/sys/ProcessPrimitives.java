package org.bactrian.primitives.sys;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ThreadLocalRandom;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.os.CpuClock;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The process as {@code Sys} shows it: arguments, environment, commands, time and exit. */
final class ProcessPrimitives {
    private static final int SEED_BYTES = 12;

    private ProcessPrimitives() {}

    /** {@code Sys.argv} is one array for the whole run, which the program may change or replace. */
    private record Arguments(Root array) {
        static Root of(Caller caller) {
            return caller.state(Arguments.class, Arguments::create).array;
        }

        private static Arguments create(Caller caller) {
            Memory memory = caller.memory();
            return new Arguments(
                    memory.root(SystemValues.stringArray(memory, caller.os().arguments())));
        }
    }

    @Primitive(value = "caml_sys_argv", leaf = true)
    static long arguments(Caller caller, long unit) {
        return Arguments.of(caller).get();
    }

    @Primitive("caml_sys_get_argv")
    static long nameAndArguments(Caller caller, long unit) {
        Memory memory = caller.memory();
        return memory.block(0, Strings.of(memory, executableName(caller, unit)), arguments(caller, unit));
    }

    @Primitive("caml_sys_modify_argv")
    static void setArguments(Caller caller, long array) {
        Arguments.of(caller).set(array);
    }

    @Primitive("caml_sys_executable_name")
    static byte[] executableName(Caller caller, long unit) {
        return ByteStrings.bytes(caller.os().executableName());
    }

    /** The file that the process is running, which is the JVM's launcher. A guest is not told of its host. */
    @Primitive(value = "caml_sys_proc_self_exe", since = Release.V5_5)
    static long processFile(Caller caller, long unit) {
        Memory memory = caller.memory();
        String file = caller.os().ownsProcess()
                ? ProcessHandle.current().info().command().orElse(null)
                : null;
        return file == null ? Values.NONE : memory.block(0, Strings.ofLatin1(memory, ByteStrings.encode(file)));
    }

    @Primitive(
            value = {"caml_sys_getenv", "caml_sys_unsafe_getenv"},
            leaf = true)
    static byte[] getenv(Caller caller, byte[] name) {
        byte[] value = caller.os().getenv(name);
        if (value == null) {
            throw Raise.of(Raise.Predefined.NOT_FOUND);
        }
        return value;
    }

    @Primitive(value = "caml_sys_getenv_opt", since = Release.V5_4, leaf = true)
    static long getenvOption(Caller caller, byte[] name) {
        byte[] value = caller.os().getenv(name);
        return value == null ? Values.NONE : caller.memory().block(0, Strings.of(caller.memory(), value));
    }

    @Primitive("caml_sys_exit")
    static void exit(Caller caller, @Int int code) {
        throw new Exit(code);
    }

    @Primitive("caml_sys_system_command")
    static @Int int command(Caller caller, byte[] text) {
        String command = ByteStrings.of(text);
        if (!ByteStrings.hasNoNul(command)) {
            throw Raise.sysError(command + ": " + Errno.EINVAL.text());
        }
        return SystemCalls.call(caller, command, () -> caller.os().command(command));
    }

    @Primitive(value = "caml_sys_time", leaf = true)
    static double time(Caller caller, long unit) {
        return caller.os().cpuClock().seconds();
    }

    /** The compilers call this on every run, so it makes do with the clock that needs no native call. */
    @Primitive(value = "caml_sys_time_include_children", leaf = true)
    static double timeWithChildren(Caller caller, boolean includeChildren) {
        CpuClock.Times times = caller.os().cpuClock().times();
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
