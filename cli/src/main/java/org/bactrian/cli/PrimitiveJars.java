package org.bactrian.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.bactrian.Library;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.embed.Externals;
import org.jspecify.annotations.Nullable;

/** The jars and directories of classes that hold the user's primitives, and what those need. */
final class PrimitiveJars {
    static final String VARIABLE = "BACTRIAN_PRIMITIVES";

    private final List<Path> paths = new ArrayList<>();
    private @Nullable Externals externals;

    /** Each argument is a class path; the variable's comes after them. */
    PrimitiveJars(List<String> classPaths) {
        for (String classPath : classPaths) {
            paths.addAll(split(classPath));
        }
        String inherited = System.getenv(VARIABLE);
        if (inherited != null) {
            paths.addAll(split(inherited));
        }
    }

    static List<Path> split(String classPath) {
        List<Path> paths = new ArrayList<>();
        for (String name : classPath.split(File.pathSeparator, -1)) {
            if (!name.isEmpty()) {
                paths.add(Path.of(name));
            }
        }
        return paths;
    }

    List<Path> paths() {
        return paths;
    }

    /** The names of the primitives. */
    List<String> names() {
        return paths.isEmpty() ? List.of() : load().names();
    }

    Externals load() {
        if (externals == null) {
            URL[] places = paths.stream().map(PrimitiveJars::locate).toArray(URL[]::new);
            // The loader lasts as long as the process.
            externals = load(new URLClassLoader(places, PrimitiveJars.class.getClassLoader()));
            if (externals.isEmpty()) {
                throw new LoadException("found no primitives in " + paths.getFirst()
                        + (paths.size() > 1 ? " or the other jars" : "") + ". Name their class in META-INF/services/"
                        + Library.class.getName() + " (see docs/primitives.md).");
            }
        }
        return externals;
    }

    static Externals load(ClassLoader loader) {
        try {
            return new Externals(Externals.discover(loader));
        } catch (IllegalArgumentException e) {
            throw new LoadException(e.getMessage() + ".", e);
        } catch (NoClassDefFoundError | TypeNotPresentException e) {
            throw new LoadException(
                    "the primitives need a class that is missing: " + e.getMessage()
                            + ". Give its jar to --primitives too.",
                    e);
        }
    }

    /** A class loader would pass over a bad jar in silence. */
    private static URL locate(Path path) {
        if (!Files.exists(path)) {
            throw new LoadException("cannot load primitives from " + path + ": there is no such file.");
        }
        try {
            if (!Files.isDirectory(path)) {
                if (!Files.isRegularFile(path)) {
                    throw new IOException("not a regular file");
                }
                new JarFile(path.toFile()).close();
            }
            return path.toUri().toURL();
        } catch (IOException e) {
            throw new LoadException(
                    "cannot load primitives from " + path + ": it is no readable jar (" + e.getMessage() + ").", e);
        }
    }
}
