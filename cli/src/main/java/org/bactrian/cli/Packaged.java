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
import org.bactrian.loader.file.Section;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.FileNames;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.process.JvmRestart;
import org.bactrian.os.process.ProcessSystem;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import picocli.CommandLine;

/** The entry point of a jar from {@code --package}. All the arguments are the program's, and the jar is its name. */
public final class Packaged {
    static final String PROGRAM = "META-INF/bactrian/program.byte";
    static final String OPTIONS = "META-INF/bactrian/options";

    /** The program's largest section by far lies apart, and is not read until a backtrace needs it. */
    static final String DEBUG_INFORMATION = "META-INF/bactrian/debug-information";

    static final String DEBUG_SECTION = "DBUG";

    /** If the jar has this entry, it starts the JVM again with these options. */
    static final String JVM_OPTIONS = "META-INF/bactrian/jvm-options";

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
        if (has(JVM_OPTIONS)) {
            JvmRestart.with(words(JVM_OPTIONS));
        }
        String jar = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
        byte[] name = FileNames.toBytes(Path.of(jar));
        List<byte[]> argv = new ArrayList<>(List.of(name));
        argv.addAll(ProcessImage.arguments(arguments));
        Image image = Image.parse(read(PROGRAM), jar, null);
        if (has(DEBUG_INFORMATION)) {
            image = image.withSection(DEBUG_SECTION, new DebugSection());
        }
        return new Vm(image, ProcessSystem.of(name, argv), options().codeSources(CodeCacheSetting.sources(true))).run();
    }

    private static final class DebugSection implements Section {
        @Override
        public byte[] bytes() {
            return read(DEBUG_INFORMATION);
        }
    }

    private static VmOptions options() {
        RunOptions given = new RunOptions();
        List<String> words = words(OPTIONS);
        if (!words.isEmpty()) {
            new CommandLine(given).setOverwrittenOptionsAllowed(true).parseArgs(words.toArray(new String[0]));
        }
        VmOptions options = given.withoutPrimitives();
        return has(MergedJar.SERVICES.concat(Library.class.getName()))
                ? PrimitiveJars.load(Packaged.class.getClassLoader()).addTo(options)
                : options;
    }

    private static boolean has(String entry) {
        return Packaged.class.getClassLoader().getResource(entry) != null;
    }

    private static List<String> words(String entry) {
        String text = new String(read(entry), StandardCharsets.UTF_8);
        return text.isEmpty() ? List.of() : List.of(text.split(SEPARATOR, -1));
    }

    static byte[] read(String entry) {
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
