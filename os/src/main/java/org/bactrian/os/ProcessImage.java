package org.bactrian.os;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.jspecify.annotations.Nullable;

/** What this process was started with, byte for byte where the system tells. */
public final class ProcessImage {
    /** The launcher passes under this prefix the variables that the JVM would act on. */
    private static final String HIDDEN_PREFIX = "BACTRIAN_HIDDEN_";

    /** The launcher lists here the variables that it has set for the JVM alone. */
    private static final String JVM_ONLY = "BACTRIAN_JVM_ONLY";

    /** The launcher's own environment in base 64, where it can read that, since a shell drops some variables. */
    private static final String ORIGINAL = "BACTRIAN_ENVIRONMENT";

    /** In place of {@link #ORIGINAL} for a large environment: the descriptor of a file that holds it. */
    private static final String ORIGINAL_FILE = "BACTRIAN_ENVIRONMENT_FD";

    /** The descriptor of the working directory, if that has no name and the JVM could not start in it. */
    private static final String DIRECTORY = "BACTRIAN_DIRECTORY_FD";

    private ProcessImage() {}

    /** The bytes that the JVM decoded into the arguments of {@code main}. */
    public static List<byte[]> arguments(String[] decoded) {
        List<byte[]> arguments = new ArrayList<>();
        List<String> commandLine = null;
        for (int i = 0; i < decoded.length; i++) {
            String argument = decoded[i];
            if (!ByteStrings.isAscii(argument)) {
                commandLine = commandLine != null ? commandLine : commandLine();
                int index = commandLine.size() - decoded.length + i;
                argument = index >= 0 && decodesTo(commandLine.get(index), argument)
                        ? commandLine.get(index)
                        : ByteStrings.encode(argument);
            }
            arguments.add(ByteStrings.bytes(argument));
        }
        return arguments;
    }

    /** The words that started the JVM, or none if the system does not tell. */
    public static List<String> commandLine() {
        return readList("/proc/self/cmdline");
    }

    private static boolean decodesTo(String raw, String decoded) {
        Charset charset = Charset.forName(System.getProperty("native.encoding"), StandardCharsets.UTF_8);
        return new String(ByteStrings.bytes(raw), charset).equals(decoded);
    }

    /** The environment that the launcher was given. */
    public static Environment environment() {
        int file = handedOver(ORIGINAL_FILE);
        if (file >= 0) {
            return new Environment(readList("/proc/self/fd/" + file));
        }
        String original = System.getenv(ORIGINAL);
        if (original != null) {
            try {
                return new Environment(
                        splitList(ByteStrings.of(Base64.getMimeDecoder().decode(original))));
            } catch (IllegalArgumentException _) {
                // It is not the launcher's.
            }
        }
        List<String> entries = readList("/proc/self/environ");
        Environment environment = entries.isEmpty() ? Environment.of(System.getenv()) : new Environment(entries);
        String jvmOnly = environment.get(JVM_ONLY);
        if (jvmOnly != null) {
            environment.remove(JVM_ONLY);
            for (String name : ByteStrings.split(jvmOnly, ' ')) {
                environment.remove(name);
            }
        }
        environment.removePrefix(HIDDEN_PREFIX);
        return environment;
    }

    /** The descriptor of the directory in which the program must start, or -1 if the process is there already. */
    public static int startingDirectory() {
        return handedOver(DIRECTORY);
    }

    /** The descriptor, a single digit, that the launcher has named in a variable, or -1. */
    private static int handedOver(String variable) {
        String number = System.getenv(variable);
        return number == null || number.length() != 1 ? -1 : Character.digit(number.charAt(0), 10);
    }

    /**
     * The descriptors that this process has open, the JVM's own included, and perhaps one that no longer is.
     * There are none if they cannot be listed.
     */
    public static List<Integer> openDescriptors() {
        List<Integer> descriptors = new ArrayList<>();
        String[] names = new File("/dev/fd").list();
        for (String name : names == null ? new String[0] : names) {
            descriptors.add(Integer.valueOf(name));
        }
        return descriptors;
    }

    /** What one of the process's descriptors is open on, or an empty string if that is not known. */
    public static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException _) {
            return "";
        }
    }

    /** Whether the process was started with this descriptor, as far as it can be told from the JVM's own. */
    public static boolean isInherited(int descriptor) {
        String target = target(descriptor);
        if (target.isEmpty()
                || descriptor == handedOver(ORIGINAL_FILE)
                || descriptor == startingDirectory()
                || target.startsWith(System.getProperty("java.home") + "/")
                || target.startsWith("/proc/")
                || target.startsWith("/sys/")
                || target.endsWith(".jar")
                || target.endsWith(".jfr")) {
            return false;
        }
        String flags = field("/proc/self/fdinfo/" + descriptor, "flags");
        return !flags.isEmpty() && (Integer.parseInt(flags, 8) & Abi.O_CLOEXEC) == 0;
    }

    /** Whether this standard stream was closed at the start. The launcher has then put a file in its place. */
    public static boolean wasClosed(int stream) {
        String closed = System.getenv("BACTRIAN_CLOSED_STREAMS");
        return closed != null && closed.indexOf('0' + stream) >= 0;
    }

    /** The position of one of the process's descriptors, or -1 if that is not known. */
    public static long position(int descriptor) {
        String position = field("/proc/self/fdinfo/" + descriptor, "pos");
        return position.isEmpty() ? -1 : Long.parseLong(position);
    }

    /** The name that the working directory has now, or null if it has none or that is not known. */
    public static @Nullable String directory() {
        try {
            String name = FileNames.name(Files.readSymbolicLink(Path.of("/proc/self/cwd")));
            return name.startsWith("/") && !name.endsWith(" (deleted)") ? name : null;
        } catch (IOException _) {
            return null;
        }
    }

    /** Whether the C library may give the JVM its error texts in another language than English. */
    public static boolean mayTranslateErrors() {
        String language = System.getProperty("user.language", "en");
        return !(language.equals("en") || language.equals("c"));
    }

    /** The value on a line {@code NAME: value} of a file, or an empty string. */
    private static String field(String file, String name) {
        for (String line : ByteStrings.split(read(file), '\n')) {
            if (line.startsWith(name + ":")) {
                return line.substring(name.length() + 1).trim();
            }
        }
        return "";
    }

    /** A file of {@code /proc}, or an empty string. */
    static String read(String file) {
        try (InputStream input = new FileInputStream(file)) {
            return ByteStrings.of(input.readAllBytes());
        } catch (IOException _) {
            return "";
        }
    }

    private static List<String> readList(String file) {
        return splitList(read(file));
    }

    /** Strings that each end with a NUL. */
    private static List<String> splitList(String list) {
        List<String> strings = ByteStrings.split(list, '\0');
        strings.removeLast();
        return strings;
    }
}
