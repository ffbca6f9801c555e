package org.bactrian.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.SharedProgram;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.link.Primitives;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes one runnable jar of Bactrian, a program and its primitives. */
final class Packaging {
    /** A program of fewer words has few hot functions, and is as fast with the JVM's default options. */
    private static final int RESTART_WORDS = 100_000;

    @Option(
            names = "--package",
            paramLabel = "JAR",
            description = "Write a runnable jar with Bactrian, the program, its primitives and the options for a run.")
    private @Nullable Path target;

    boolean isRequested() {
        return target != null;
    }

    /** The words are the options that the jar is to run the program with. */
    int run(Invocation invocation, RunOptions options, List<String> words) {
        if (!invocation.arguments().isEmpty()) {
            throw new LoadException(
                    "'" + Invocation.shown(invocation.arguments().getFirst())
                            + "' cannot be packaged: give one executable, or .cmo and .cma files, after the options.");
        }
        if (Packaging.class.getModule().isNamed()) {
            throw new LoadException("--package copies Bactrian from the class path, but it is running as a module."
                    + " Use bin/bactrian, or java -jar bactrian.jar.");
        }
        // What would make the jar refuse to start is refused now.
        var _ = options.toVmOptions();
        Image image = invocation.load();
        Primitives primitives = BuiltIns.of(image);
        List<String> missing = primitives.missing(options.suppliedPrimitives());
        if (!missing.isEmpty() && !options.allowsMissingPrimitives()) {
            throw primitives.refusal(missing);
        }
        List<Path> classPath = new ArrayList<>(PrimitiveJars.split(System.getProperty("java.class.path")));
        classPath.addAll(options.jars().paths());
        MergedJar jar = new MergedJar(Objects.requireNonNull(target));
        invocation.protectFrom(target);
        Map<String, byte[]> resources =
                new HashMap<>(new SharedProgram(primitives, new VmOptions()).compileAheadOfTime());
        resources.put(
                Packaged.PROGRAM,
                image.withSection(Packaged.DEBUG_SECTION, null).toExecutable());
        byte[] debugInformation = image.section(Packaged.DEBUG_SECTION);
        if (debugInformation != null) {
            resources.put(Packaged.DEBUG_INFORMATION, debugInformation);
        }
        if (image.code().length >= RESTART_WORDS && !options.onlyInterprets()) {
            resources.put(Packaged.JVM_OPTIONS, launcherOptions());
        }
        resources.put(Packaged.OPTIONS, String.join(Packaged.SEPARATOR, words).getBytes(StandardCharsets.UTF_8));
        jar.write(Packaged.class, resources, classPath);
        return 0;
    }

    /** The options of {@code bin/jvm.options}, without its comments. */
    private static byte[] launcherOptions() {
        return new String(Packaged.read("org/bactrian/cli/jvm.options"), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith("-"))
                .collect(Collectors.joining(Packaged.SEPARATOR))
                .getBytes(StandardCharsets.UTF_8);
    }
}
