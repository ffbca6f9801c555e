package org.bactrian.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.vm.BuiltIns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that print something about the runtime instead of running a program. */
final class Queries {
    private static final int MAGIC_LENGTH = 12;

    @Option(names = "-p", description = "Print the names of the runtime's primitives, and of those in Java.")
    private boolean primitives;

    @Option(names = "-m", description = "Print the magic number of FILE.")
    private boolean fileMagic;

    @Option(names = "-M", description = "Print the magic number of the release's executables.")
    private boolean releaseMagic;

    @Option(names = "-config", description = "Print the runtime's configuration.")
    private boolean configuration;

    @Option(names = "-version", description = "Print the version of OCaml that Bactrian stands in for.")
    private boolean ocamlVersion;

    @Option(names = "-vnum", description = "Print only the number of that version.")
    private boolean ocamlVersionNumber;

    @Option(names = "--version", description = "Print the version of Bactrian.")
    private boolean ownVersion;

    /** A release, with a version of three numbers. */
    private record Ocaml(Release release, String version) {}

    boolean isRequested() {
        return primitives
                || fileMagic
                || releaseMagic
                || configuration
                || ocamlVersion
                || ocamlVersionNumber
                || ownVersion;
    }

    int run(Invocation invocation, PrimitiveJars jars) {
        System.out.print(String.join("\n", answer(invocation, jars)) + "\n");
        if (System.out.checkError()) {
            throw new LoadException("cannot write to standard output.");
        }
        return 0;
    }

    private List<String> answer(Invocation invocation, PrimitiveJars jars) {
        if (ownVersion) {
            String version = Queries.class.getPackage().getImplementationVersion();
            return List.of("Bactrian " + Objects.requireNonNullElse(version, "(not packaged)") + ", for OCaml "
                    + Release.OLDEST.version() + " to " + Release.NEWEST.version());
        }
        if (fileMagic) {
            String magic = magicAtEnd(invocation.path());
            return List.of(magic != null ? magic : invocation.load().release().executableMagic());
        }
        Image image = invocation.hasFile() ? invocation.load() : null;
        Ocaml ocaml = ocaml(image != null ? image.release() : invocation.release());
        if (primitives) {
            List<String> names = new ArrayList<>(BuiltIns.runtimeNames(ocaml.release()));
            names.addAll(jars.names());
            return names;
        }
        if (configuration) {
            return configuration(ocaml, invocation.linking(), image == null || image.flattensFloatArrays());
        }
        if (releaseMagic) {
            return List.of(ocaml.release().executableMagic());
        }
        return List.of((ocamlVersion ? "The OCaml runtime, version " : "") + ocaml.version());
    }

    /** The release that {@code --release} or FILE chose, else that of the installed compiler, else the newest. */
    private Ocaml ocaml(@Nullable Release chosen) {
        String installed = chosen != null && (primitives || releaseMagic) ? null : InstalledOcaml.version();
        if (installed != null) {
            Release release = Release.ofVersion(installed);
            if (release != null && (chosen == null || chosen == release)) {
                return new Ocaml(release, installed);
            }
        }
        Release release = Objects.requireNonNullElse(chosen, Release.NEWEST);
        return new Ocaml(release, release.version() + ".0");
    }

    /** The magic number of an executable from any release, or null if the loader has to say what is wrong. */
    private static @Nullable String magicAtEnd(Path file) {
        if (!Files.isRegularFile(file)) {
            return null;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            ByteBuffer end = ByteBuffer.allocate(MAGIC_LENGTH);
            channel.position(Math.max(0, channel.size() - MAGIC_LENGTH)).read(end);
            String magic = ByteStrings.of(end.array());
            return magic.matches("Caml1999X[0-9]{3}") ? magic : null;
        } catch (IOException e) {
            return null;
        }
    }

    private static List<String> configuration(Ocaml ocaml, Linking linking, boolean flatFloatArrays) {
        List<String> lines = new ArrayList<>();
        lines.add("version: " + ocaml.version());
        lines.add("standard_library_default: " + Objects.toString(InstalledOcaml.defaultStandardLibrary(), ""));
        lines.add("standard_library: " + Objects.toString(linking.findStandardLibrary(), ""));
        // These two look swapped, but are as ocamlrun prints them.
        lines.add("int_size: 64");
        lines.add("word_size: 63");
        lines.add("os_type: Unix");
        lines.add("host: " + System.getProperty("os.arch") + "-jvm");
        lines.add("flat_float_array: " + flatFloatArrays);
        lines.add("supports_afl: false");
        lines.add("windows_unicode: false");
        lines.add("supports_shared_libraries: false");
        lines.add("no_naked_pointers: " + ocaml.release().forbidsNakedPointers());
        lines.addAll(
                ocaml.release().configuresReservedHeaderBits()
                        ? List.of("reserved header bits: 0")
                        : List.of("profinfo: false", "profinfo_width: 0"));
        lines.add("exec_magic_number: " + ocaml.release().executableMagic());
        lines.add("shared_libs_path:");
        return lines;
    }
}
