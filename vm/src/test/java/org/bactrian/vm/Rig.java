package org.bactrian.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bactrian.loader.file.Image;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;

/** Compiles a program with a reference release, and makes machines for it whose output a test can read. */
public final class Rig {
    private static final Pattern EXTERNAL = Pattern.compile("external [^=]*= \"(\\w+)\"");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Path directory;
    private final Path prefix;

    /**
     * The program is the module {@code Program}, and may declare primitives that no runtime has.
     *
     * @param release one that {@code scripts/reference} knows
     */
    public Rig(Path directory, String release, String source, String... flags) {
        this.directory = directory;
        try {
            Path root = Path.of(System.getProperty("bactrian.root", "..")).toAbsolutePath();
            prefix = Path.of(execute(List.of(root.resolve("scripts/reference").toString(), release)));
            Files.writeString(directory.resolve("program.ml"), source);
            String builtIn = execute(List.of(prefix.resolve("bin/ocamlrun").toString(), "-p"));
            Stream<String> declared = EXTERNAL.matcher(source).results().map(external -> external.group(1));
            Files.write(
                    directory.resolve("primitives"),
                    Stream.concat(builtIn.lines(), declared).distinct().toList());
            List<String> command =
                    new ArrayList<>(List.of(prefix.resolve("bin/ocamlc").toString()));
            command.addAll(List.of("-use-prims", "primitives"));
            command.addAll(List.of(flags));
            command.addAll(List.of("program.ml", "-o", "program.byte"));
            execute(command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path executable() {
        return directory.resolve("program.byte");
    }

    /** What {@code ocamlrun} prints for the program, without the white space at its ends. */
    public String expected() throws IOException {
        return execute(List.of(prefix.resolve("bin/ocamlrun").toString(), "program.byte"));
    }

    private String execute(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as("%s", command).isZero();
        return output.strip();
    }

    public SharedProgram program(VmOptions options) {
        return new SharedProgram(Image.load(executable(), "program.byte", null), options);
    }

    public Vm machine(VmOptions options) {
        return machine(program(options), options);
    }

    public Vm machine(SharedProgram program, VmOptions options) {
        Embedding embedding = new Embedding(
                "program.byte",
                List.of("program.byte"),
                Map.of(),
                directory,
                InputStream.nullInputStream(),
                out,
                err,
                false);
        return new Vm(program, new EmbeddedSystem(embedding), options);
    }

    /** Runs the program to its end, and returns its exit code. */
    public int run(VmOptions options) {
        try (Vm vm = machine(options)) {
            return vm.run();
        }
    }

    /** The bytes of Java's heap that are alive. */
    public static long usedMemory() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    public String out() {
        return out.toString(StandardCharsets.ISO_8859_1);
    }

    public String err() {
        return err.toString(StandardCharsets.ISO_8859_1);
    }
}
