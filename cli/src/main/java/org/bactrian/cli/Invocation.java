package org.bactrian.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.os.FileNames;
import org.bactrian.os.process.ProcessSystem;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.jspecify.annotations.Nullable;

/** What follows the options: one executable or some object files, then the program's arguments, all as bytes. */
final class Invocation {
    private final List<byte[]> files;
    private final List<byte[]> arguments;

    /** Whether the files are {@code .cmo} and {@code .cma} files. */
    private final boolean links;

    private final @Nullable Release release;
    private final Linking linking;

    Invocation(List<byte[]> words) {
        this(words, null, new Linking(List.of(), List.of(), null, false));
    }

    Invocation(List<byte[]> words, @Nullable Release release, Linking linking) {
        int objects = 0;
        while (objects < words.size() && isObjectFile(words.get(objects))) {
            objects++;
        }
        links = objects > 0;
        files = words.subList(0, links ? objects : Math.min(1, words.size()));
        boolean separated =
                links && objects < words.size() && shown(words.get(objects)).equals("--");
        arguments = words.subList(files.size() + (separated ? 1 : 0), words.size());
        this.release = release;
        this.linking = linking;
    }

    /** A file's name for a message. */
    static String shown(byte[] name) {
        return new String(name, StandardCharsets.UTF_8);
    }

    boolean hasFile() {
        return !files.isEmpty();
    }

    /** The words after the files. */
    List<byte[]> arguments() {
        return arguments;
    }

    /** What {@code --release} says. */
    @Nullable
    Release release() {
        return release;
    }

    Linking linking() {
        return linking;
    }

    /** The program's name as it was given: the executable, or the last object file. */
    byte[] name() {
        if (files.isEmpty()) {
            throw new LoadException("no bytecode file specified\nUsage: bactrian [OPTION]... FILE [ARGUMENT]...");
        }
        return files.getLast();
    }

    /** Where that file is. */
    Path path() {
        return FileNames.toPath(locate());
    }

    /** Fails if this file, which an option asks to have written, is one of the program's. */
    void protectFrom(@Nullable Path output) {
        if (output != null && hasFile()) {
            for (byte[] file : links ? files : List.of(name(), locate())) {
                WriteErrors.refuseToReplace(FileNames.toPath(file), output);
            }
        }
    }

    Image load() {
        return load(locate());
    }

    /** Runs the program as this process, and returns its exit code. The machine is left for the exit to clear away. */
    int run(VmOptions options) {
        byte[] executable = locate();
        Image image = load(executable);
        List<byte[]> argv = new ArrayList<>();
        argv.add(name());
        argv.addAll(arguments);
        options.codeSources(CodeCacheSetting.sources(false));
        return new Vm(image, ProcessSystem.of(image.knowsRealPath() ? realPath(executable) : executable, argv), options)
                .run();
    }

    private static byte[] realPath(byte[] executable) {
        try {
            return FileNames.toBytes(FileNames.toPath(executable).toRealPath());
        } catch (IOException e) {
            return executable;
        }
    }

    private byte[] locate() {
        return links ? name() : SearchPath.find(name());
    }

    private Image load(byte[] executable) {
        if (executable.length == 0) {
            throw new LoadException("the name of the bytecode file is empty.");
        }
        if (!links && !linking.packages().isEmpty()) {
            throw new LoadException(
                    "--require goes with .cmo and .cma files, and " + shown(executable) + " is neither.");
        }
        return links
                ? linking.link(files, release)
                : Image.load(FileNames.toPath(executable), shown(executable), release);
    }

    private static boolean isObjectFile(byte[] name) {
        String text = shown(name);
        return text.endsWith(".cmo") || text.endsWith(".cma");
    }
}
