package org.bactrian.cli;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.bactrian.loader.format.LoadException;

/**
 * Merges a class path into one runnable jar, which is the same for the same inputs. As on a class path, the first entry
 * with a name wins, and lists of services add up.
 *
 * <p>Invariant: the target is the old file or the complete new one, because the jar is written beside it and renamed.
 */
final class MergedJar {
    static final String SERVICES = "META-INF/services/";

    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Path target;
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    MergedJar(Path target) {
        this.target = target;
    }

    void write(Class<?> main, Map<String, byte[]> resources, List<Path> classPath) {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new LoadException("cannot write " + target + ": it is not a regular file.");
        }
        classPath.forEach(input -> WriteErrors.refuseToReplace(input, target));
        try {
            entries.put(JarFile.MANIFEST_NAME, manifest(main));
            entries.putAll(new TreeMap<>(resources));
            classPath.forEach(this::addAll);
            replaceTarget();
        } catch (IOException e) {
            throw WriteErrors.of(target, e);
        }
    }

    private static byte[] manifest(Class<?> main) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, main.getName());
        manifest.getMainAttributes().putValue("Enable-Native-Access", "ALL-UNNAMED");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        return bytes.toByteArray();
    }

    private void addAll(Path source) {
        try {
            if (Files.isDirectory(source)) {
                addDirectory(source);
            } else {
                addJar(source);
            }
        } catch (IOException e) {
            throw new LoadException("cannot read " + source + ": " + e.getMessage() + ".", e);
        }
    }

    private void addDirectory(Path directory) throws IOException {
        try (Stream<Path> tree = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                // An earlier jar in the same directory would make each one larger than the last.
                if (!Files.exists(target) || !Files.isSameFile(file, target)) {
                    String separator = file.getFileSystem().getSeparator();
                    add(directory.relativize(file).toString().replace(separator, "/"), Files.readAllBytes(file));
                }
            }
        }
    }

    /** Of a multi-release jar it takes the classes that this JVM would. */
    private void addJar(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            for (JarEntry entry : jar.versionedStream().toList()) {
                if (!entry.isDirectory()) {
                    add(entry.getName(), jar.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    private void add(String name, byte[] contents) {
        if (name.startsWith(SERVICES)) {
            entries.merge(name, contents, MergedJar::joinLines);
        } else if (!describesItsOwnJar(name)) {
            entries.putIfAbsent(name, contents);
        }
    }

    /** Signatures, indexes and module descriptors would be wrong for the merged jar. */
    private static boolean describesItsOwnJar(String name) {
        return name.equals("module-info.class")
                || name.toUpperCase(Locale.ROOT).matches("META-INF/(INDEX\\.LIST|[^/]*\\.(SF|DSA|RSA|EC))");
    }

    private static byte[] joinLines(byte[] first, byte[] second) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(first);
        joined.write('\n');
        joined.writeBytes(second);
        return joined.toByteArray();
    }

    private void replaceTarget() throws IOException {
        Path draft = target.resolveSibling(".bactrian-" + UUID.randomUUID() + ".tmp");
        draft.toFile().deleteOnExit();
        try (FileChannel file = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)))) {
            for (Map.Entry<String, byte[]> each : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(each.getKey());
                entry.setTimeLocal(FIXED_TIME);
                zip.putNextEntry(entry);
                zip.write(each.getValue());
            }
            zip.finish();
            zip.flush();
            file.force(true);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
}
