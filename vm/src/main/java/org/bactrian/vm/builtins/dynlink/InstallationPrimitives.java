package org.bactrian.vm.builtins.dynlink;

import static org.bactrian.loader.format.Release.V5_5;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.Descriptors;
import org.bactrian.os.FileNames;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.io.SystemCalls;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.vm.threads.VmThread;

/** How the compilers, the toplevel and Dynlink find an installation of OCaml that may have been moved. */
final class InstallationPrimitives {
    private InstallationPrimitives() {}

    /** Where the program does not say, {@code ocamlrun} would give its own library, and Bactrian has none. */
    @Primitive(value = "caml_sys_const_standard_library_default", since = V5_5)
    static byte[] standardLibrary(VmThread thread, long unit) {
        String directory = thread.machine().image().standardLibrary();
        if (directory == null) {
            directory = thread.os().environment().get("OCAMLLIB");
        }
        if (directory == null) {
            throw Raise.failure("the program does not record where OCaml's standard library is: set OCAMLLIB");
        }
        return ByteStrings.bytes(directory);
    }

    /** The directory itself, and the program's own if the name is relative to that. */
    @Primitive(value = "caml_sys_get_stdlib_dirs", since = V5_5)
    static long locate(Caller caller, byte[] configured) {
        Memory memory = caller.memory();
        String directory = ByteStrings.of(configured);
        if (!isExplicitlyRelative(directory)) {
            return memory.tuple(Strings.of(memory, configured), Values.NONE);
        }
        String program = caller.os().executableName();
        int slash = program.lastIndexOf('/');
        String home = slash < 0 ? "." : program.substring(0, Math.max(slash, 1));
        String found = canonical(caller.os(), home + "/" + directory);
        return memory.tuple(Strings.ofLatin1(memory, found), memory.block(0, Strings.ofLatin1(memory, home)));
    }

    private static boolean isExplicitlyRelative(String name) {
        return name.equals(".") || name.equals("..") || name.startsWith("./") || name.startsWith("../");
    }

    /** A name that leads nowhere stays as it is, for messages. */
    private static String canonical(OperatingSystem os, String name) {
        try {
            if (os.files(name).exists(name)) {
                byte[] resolved = ByteStrings.bytes(os.resolve(name));
                return ByteStrings.of(
                        FileNames.toBytes(FileNames.toPath(resolved).toRealPath()));
            }
            return name;
        } catch (IOException | SystemError _) {
            return name;
        }
    }

    /** The directories of C libraries that the files {@code ld.conf} list. */
    @Primitive(value = "caml_dynlink_parse_ld_conf", since = V5_5)
    static long libraryPath(Caller caller, byte[] standardLibrary) {
        OperatingSystem os = caller.os();
        List<String> directories = new ArrayList<>();
        for (String home : Arrays.asList(
                os.environment().get("OCAMLLIB"), os.environment().get("CAMLLIB"), ByteStrings.of(standardLibrary))) {
            if (home != null) {
                addEntries(caller, withoutLast('/', home), directories);
            }
        }
        return SystemValues.stringList(caller.memory(), directories);
    }

    private static void addEntries(Caller caller, String home, List<String> directories) {
        String file = home + "/ld.conf";
        String text = SystemCalls.call(caller, file, () -> contents(caller.os(), file));
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf('\n', start);
            String entry = end < 0 ? text.substring(start) : withoutLast('\r', text.substring(start, end));
            if (isExplicitlyRelative(entry)) {
                entry = entry.startsWith("..") ? home + "/" + entry : home + entry.substring(1);
            }
            directories.add(entry);
            start = end < 0 ? text.length() : end + 1;
        }
    }

    /** Empty for a file that does not exist. */
    private static String contents(OperatingSystem os, String file) {
        if (!os.files(file).exists(file)) {
            return "";
        }
        int descriptor = os.open(file, Abi.O_RDONLY | Abi.O_CLOEXEC, 0);
        try (Descriptors.Lease lease = os.descriptors().lease(descriptor)) {
            ByteArrayOutputStream contents = new ByteArrayOutputStream();
            byte[] buffer = new byte[4096];
            for (int count; (count = lease.file().read(buffer, 0, buffer.length)) > 0; ) {
                contents.write(buffer, 0, count);
            }
            return ByteStrings.of(contents.toByteArray());
        } finally {
            os.descriptors().close(descriptor);
        }
    }

    private static String withoutLast(char repeated, String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == repeated) {
            end--;
        }
        return text.substring(0, end);
    }
}
