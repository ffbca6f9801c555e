package org.bactrian.testprograms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Whole files and directories. Symbolic links are copied and deleted, never followed. */
public final class FileTrees {
    private FileTrees() {}

    /** The bytes of a file, one to a character; a missing file is an empty one. */
    public static String text(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    }

    /** The files at any depth under a directory, in order. */
    public static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }

    public static void copy(Path source, Path target) throws IOException {
        if (Files.isDirectory(source, NOFOLLOW_LINKS)) {
            Files.createDirectories(target);
            for (Path child : children(source)) {
                copy(child, target.resolve(child.getFileName()));
            }
        } else {
            Files.copy(source, target, NOFOLLOW_LINKS, COPY_ATTRIBUTES, REPLACE_EXISTING);
        }
    }

    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            for (Path child : children(path)) {
                delete(child);
            }
        }
        Files.deleteIfExists(path);
    }

    /** Makes the directory exist, with nothing in it. */
    public static Path empty(Path directory) throws IOException {
        delete(directory);
        return Files.createDirectories(directory);
    }

    /** A file's name without its last extension. */
    public static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }

    private static List<Path> children(Path directory) throws IOException {
        try (Stream<Path> children = Files.list(directory)) {
            return children.toList();
        }
    }
}
