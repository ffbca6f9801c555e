package org.bactrian.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bactrian.cli.tools.Check;
import org.bactrian.cli.tools.Disassembler;
import org.bactrian.cli.tools.GlobalPicture;
import org.bactrian.cli.tools.Inspection;
import org.bactrian.cli.tools.MarshalFilePicture;
import org.bactrian.cli.tools.Report;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.os.FileNames;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.process.ProcessSystem;
import org.bactrian.primitives.picture.ValuePicture;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that look inside a program or a value. */
final class Tools {
    @Option(names = "--inspect", description = "List FILE's release, sections, units, C libraries and primitives.")
    private boolean inspect;

    @Option(names = "--check", description = "Verify all of FILE; say whether it will run, and every reason why not.")
    private boolean check;

    @Option(names = "--disassemble", description = "Print FILE's instructions, with names and source lines.")
    private boolean disassemble;

    @Option(names = "--json", description = "Print the result of --inspect, --check or --disassemble as JSON.")
    private boolean json;

    @Option(
            names = "--draw",
            paramLabel = "OUT",
            description = "Write a Graphviz picture of the marshalled value in FILE to OUT; - is standard output.")
    private @Nullable Path picture;

    @Option(
            names = "--global",
            paramLabel = "NAME",
            description = "With --draw, run FILE and draw this module, or a field of it such as Main.0.")
    private @Nullable String global;

    @Option(
            names = "--blocks",
            paramLabel = "N",
            description = "With --draw, stop after N blocks. Default: " + ValuePicture.DEFAULT_BLOCKS + ".")
    private @Nullable Integer blocks;

    private interface Printable {
        void printTo(Writer output) throws IOException;
    }

    boolean isRequested() {
        return inspect || check || disassemble || json || picture != null || global != null || blocks != null;
    }

    int run(Invocation invocation, RunOptions options) {
        checkCombination(invocation);
        if (picture != null) {
            invocation.protectFrom(picture);
            save(picture, draw(invocation, options.toVmOptions()));
            return 0;
        }
        Report report = report(invocation, options);
        print(json ? report::writeJson : report::writeText);
        return report.exitCode();
    }

    private void checkCombination(Invocation invocation) {
        if (picture == null && (global != null || blocks != null)) {
            throw new LoadException("--global and --blocks go with --draw.");
        }
        if (json && !inspect && !check && !disassemble) {
            throw new LoadException("--json goes with --inspect, --check or --disassemble.");
        }
        if (Stream.of(inspect, check, disassemble, picture != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new LoadException("give only one of --inspect, --check, --disassemble and --draw.");
        }
        if (blocks != null && blocks < 1) {
            throw new LoadException("--blocks must be at least 1.");
        }
        if (global == null && !invocation.arguments().isEmpty()) {
            throw new LoadException(
                    "'" + Invocation.shown(invocation.arguments().getFirst())
                            + "' comes after the file, where only a running program would see it. Put options first.");
        }
    }

    private Report report(Invocation invocation, RunOptions options) {
        if (check) {
            return Check.of(Invocation.shown(invocation.name()), invocation::load, options::suppliedPrimitives);
        }
        Image image = invocation.load();
        return inspect ? Inspection.of(image, options.suppliedPrimitives()) : Disassembler.disassemble(image);
    }

    private String draw(Invocation invocation, VmOptions options) {
        int maximum = Objects.requireNonNullElse(blocks, ValuePicture.DEFAULT_BLOCKS);
        byte[] name = invocation.name();
        if (global == null) {
            Release release = Objects.requireNonNullElse(invocation.release(), Release.NEWEST);
            return MarshalFilePicture.dot(FileNames.toPath(name), Invocation.shown(name), release, maximum);
        }
        Image image = invocation.load();
        GlobalPicture subject = GlobalPicture.of(image, global);
        List<byte[]> argv = new ArrayList<>(List.of(name));
        argv.addAll(invocation.arguments());
        OperatingSystem os = ProcessSystem.of(FileNames.toBytes(invocation.path()), argv);
        return subject.runAndDraw(new Vm(image, os, options), maximum);
    }

    private static void save(Path file, String dot) {
        if (file.toString().equals("-")) {
            print(output -> output.write(dot));
            return;
        }
        try {
            Files.writeString(file, dot);
        } catch (IOException e) {
            throw WriteErrors.of(file, e);
        }
    }

    /** Not through {@code System.out}, which hides errors and encodes by the locale. */
    private static void print(Printable text) {
        Writer output = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        try {
            text.printTo(output);
            output.flush();
        } catch (IOException e) {
            // A reader such as head has seen enough.
            if (!"Broken pipe".equals(e.getMessage())) {
                throw new LoadException("cannot write to standard output: " + e.getMessage() + ".", e);
            }
        }
    }
}
