package org.bactrian.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.Library;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.FileNames;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.process.ProcessSystem;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import picocli.CommandLine;

/** The entry point of a jar from {@code --package}. All the arguments are the program's, and the jar is its name. */
public final class Packaged {
    static final String PROGRAM = "META-INF/bactrian/program.byte";
    static final String OPTIONS = "META-INF/bactrian/options";
    static final String SEPARATOR = "\0";

    private Packaged() {}

    public static void main(String[] arguments) {
        int code;
        try {
            code = execute(arguments);
        } catch (RuntimeException | Error e) {
            code = Main.report(e);
        }
        Main.end(code);
    }

    private static int execute(String[] arguments) {
        String jar = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
        byte[] name = FileNames.toBytes(Path.of(jar));
        List<byte[]> argv = new ArrayList<>(List.of(name));
        argv.addAll(ProcessImage.arguments(arguments));
        Image image = Image.parse(read(PROGRAM), jar, null);
        return new Vm(image, ProcessSystem.of(name, argv), options().codeSources(CodeCacheSetting.sources(true))).run();
    }

    private static VmOptions options() {
        RunOptions given = new RunOptions();
        String words = new String(read(OPTIONS), StandardCharsets.UTF_8);
        if (!words.isEmpty()) {
            new CommandLine(given).setOverwrittenOptionsAllowed(true).parseArgs(words.split(SEPARATOR, -1));
        }
        VmOptions options = given.withoutPrimitives();
        ClassLoader loader = Packaged.class.getClassLoader();
        return loader.getResource(MergedJar.SERVICES.concat(Library.class.getName())) == null
                ? options
                : PrimitiveJars.load(loader).addTo(options);
    }

    private static byte[] read(String entry) {
        try (InputStream contents = Packaged.class.getClassLoader().getResourceAsStream(entry)) {
            if (contents == null) {
                throw new LoadException("this jar has no " + entry + ". Make it with bactrian --package.");
            }
            return contents.readAllBytes();
        } catch (IOException e) {
            throw new LoadException("cannot read " + entry + " in this jar: " + e.getMessage() + ".", e);
        }
    }
}
