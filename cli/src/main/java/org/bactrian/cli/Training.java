package org.bactrian.cli;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bactrian.primitives.marshal.Zstd;

/**
 * The run that the launcher's AOT cache records, in the cache's own directory. A class in the cache costs every start
 * a few microseconds; one outside it costs a millisecond when it is needed.
 */
final class Training {
    private static final String PROGRAM = "training.byte";

    /** Of the libraries, only OCaml's own are here, so that the others cost no program anything at its start. */
    private static final List<String> MACHINE = List.of(
            "org.bactrian.gc.",
            "org.bactrian.libraries.str.",
            "org.bactrian.libraries.unix.",
            "org.bactrian.os.",
            "org.bactrian.loader.marshal.",
            "org.bactrian.primitives.",
            "org.bactrian.vm.");

    private Training() {}

    static void main() throws IOException, ClassNotFoundException, NoSuchAlgorithmException {
        Path program = Path.of(".", PROGRAM);
        try (InputStream bytes = Objects.requireNonNull(Training.class.getResourceAsStream(PROGRAM))) {
            Files.copy(bytes, program, StandardCopyOption.REPLACE_EXISTING);
        }
        Main.execute(program.toString());
        Main.execute("--interpret", program.toString());
        loadTheMachine();
        useTheJdkAsPrimitivesDo();
        Files.delete(program);
        System.exit(0);
    }

    private static void loadTheMachine() throws IOException, ClassNotFoundException {
        try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName().replace('/', '.');
                if (name.endsWith(".class") && isInMachine(name)) {
                    Class.forName(name.substring(0, name.lastIndexOf('.')), false, Training.class.getClassLoader());
                }
            }
        }
    }

    private static boolean isInMachine(String className) {
        for (String prefix : MACHINE) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Digests, custom blocks, compression and floats as text, which the program does without. */
    private static void useTheJdkAsPrimitivesDo() throws IOException, NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("MD5").digest();
        long number = new DataInputStream(new ByteArrayInputStream(digest)).readLong();
        digest = new Zstd().compress(digest, 0, digest.length);
        System.out.println(digest.length);
        System.out.println(Double.parseDouble(Long.toString(number)));
    }
}
