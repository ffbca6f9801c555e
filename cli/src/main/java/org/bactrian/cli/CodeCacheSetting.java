package org.bactrian.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bactrian.vm.cache.CacheDirectory;
import org.bactrian.vm.cache.CodeSources;
import org.jspecify.annotations.Nullable;

/** Finds, from the environment, where this user's programs keep their code between runs. */
final class CodeCacheSetting {
    private static final String VARIABLE = "BACTRIAN_CODE_CACHE";

    private CodeCacheSetting() {}

    /** Null unless Bactrian runs from one jar, since nothing else says which build it is. */
    static @Nullable CodeSources sources(boolean isPackaged) {
        String classPath = System.getProperty("java.class.path", "");
        try {
            if (classPath.contains(File.pathSeparator) || !new File(classPath).isFile()) {
                return null;
            }
            Path directory = directory();
            return new CodeSources(
                    Path.of(classPath).toAbsolutePath(),
                    directory == null ? null : new CacheDirectory(directory),
                    isPackaged);
        } catch (InvalidPathException _) {
            return null;
        }
    }

    private static @Nullable Path directory() {
        String named = setting(VARIABLE);
        if (named != null) {
            return named.equals("off") ? null : Path.of(named);
        }
        Path own = below("BACTRIAN_CACHE", "code");
        Path shared = own != null ? own : below("XDG_CACHE_HOME", "bactrian", "code");
        Path home = shared != null ? shared : below("HOME", ".cache", "bactrian", "code");
        return home != null ? home : below("LOCALAPPDATA", "bactrian", "code");
    }

    private static @Nullable Path below(String variable, String... names) {
        String base = setting(variable);
        return base == null ? null : Path.of(base, names);
    }

    private static @Nullable String setting(String variable) {
        String value = System.getenv(variable);
        return value == null || value.isEmpty() ? null : value;
    }
}
