package org.bactrian.os.process;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.posix.Posix;

/**
 * Gives the JVM options, which a jar has no other way to do, by executing the same {@code java -jar} command again. The
 * process keeps its number, descriptors, environment and signal mask.
 *
 * <p>A user who has chosen more than sizes and properties gets the JVM that they asked for. The new command has other
 * options too, and so is never restarted in its turn.
 */
public final class JvmRestart {
    /** The JVM reads options from these, and would announce them a second time. */
    private static final List<String> VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** The options' young generation would take too much of a smaller heap. */
    private static final long LEAST_HEAP_BYTES = 200L << 20;

    private JvmRestart() {}

    /** Returns only if the program has to run in this JVM. It must come before the program has done anything. */
    public static void with(List<String> options) {
        List<String> command = ProcessImage.commandLine();
        long heapBytes = Runtime.getRuntime().maxMemory();
        if (!Abi.IS_SUPPORTED || !isHotSpot() || !isPlain(command) || heapBytes < LEAST_HEAP_BYTES) {
            return;
        }
        List<String> restart = new ArrayList<>();
        restart.add(command.getFirst());
        // A later JDK may have dropped an option.
        restart.add("-XX:+IgnoreUnrecognizedVMOptions");
        restart.add("-XX:-PrintWarnings");
        restart.addAll(options);
        restart.add("-XX:+UseSerialGC");
        restart.add("-XX:+UseTransparentHugePages");
        restart.add("-Xmx".concat(Long.toString(heapBytes)));
        restart.addAll(command.subList(1, command.size()));
        OperatingSystem system = ProcessSystem.of(new byte[0], List.of());
        try {
            String java = ByteStrings.encode(System.getProperty("java.home").concat("/bin/java"));
            Posix.of(system)
                    .children()
                    .exec(java, false, restart, system.environment().entries());
        } catch (SystemError _) {
            // The options change nothing but the speed.
        }
    }

    private static boolean isHotSpot() {
        return System.getProperty("java.vm.name", "").endsWith("Server VM");
    }

    private static boolean isPlain(List<String> command) {
        for (String variable : VARIABLES) {
            if (System.getenv(variable) != null) {
                return false;
            }
        }
        int jar = command.indexOf("-jar");
        for (int index = 1; index < jar; index++) {
            String option = command.get(index);
            if (!option.startsWith("-Xm") && !option.startsWith("-Xss") && !option.startsWith("-D")) {
                return false;
            }
        }
        return jar > 0;
    }
}
