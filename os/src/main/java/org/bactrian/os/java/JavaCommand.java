package org.bactrian.os.java;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Interruptions;
import org.bactrian.os.streams.Forwarder;
import org.bactrian.os.streams.InputStreamFile;

/** {@code Sys.command} in pure Java. The command reads nothing from an embedder's input stream. */
public final class JavaCommand {
    private JavaCommand() {}

    public static int run(OperatingSystem system, String command) {
        List<String> shell = File.separatorChar == '/' ? List.of("/bin/sh", "-c") : List.of("cmd.exe", "/c");
        ProcessBuilder builder = new ProcessBuilder(shell.get(0), shell.get(1), ByteStrings.decode(command));
        builder.directory(new File(ByteStrings.decode(system.directory())));
        builder.environment().clear();
        for (String entry : system.environment().entries()) {
            int equals = entry.indexOf('=');
            if (equals > 0 && ByteStrings.hasNoNul(entry)) {
                String name = ByteStrings.decode(entry.substring(0, equals));
                builder.environment().put(name, ByteStrings.decode(entry.substring(equals + 1)));
            }
        }
        try {
            return await(system, (system.ownsProcess() ? builder.inheritIO() : builder).start());
        } catch (IOException exception) {
            throw SystemError.of(exception);
        }
    }

    private static int await(OperatingSystem system, Process process) throws IOException {
        Thread output = forward(system, process.getInputStream(), 1);
        Thread error = forward(system, process.getErrorStream(), 2);
        try (Interruptions.Wait wait = system.interruptions().enterUntilStopped(() -> kill(process))) {
            process.getOutputStream().close();
            int code = process.waitFor();
            if (wait.isInterrupted()) {
                throw wait.failure();
            }
            Forwarder.await(List.of(output, error));
            return code;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Errno.ECANCELED.error();
        } finally {
            if (process.isAlive()) {
                kill(process);
            }
        }
    }

    private static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    private static Thread forward(OperatingSystem system, InputStream source, int descriptor) {
        return Forwarder.start(() -> {
            try (source;
                    Descriptors.Lease target = system.descriptors().lease(descriptor)) {
                Forwarder.copy(
                        new InputStreamFile(source, system.interruptions()), target.file(), system.interruptions());
            } catch (IOException | SystemError _) {
                // The command finds its output closed.
            }
        });
    }
}
