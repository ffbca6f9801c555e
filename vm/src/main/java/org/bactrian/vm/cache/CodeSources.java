package org.bactrian.vm.cache;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a run finds code that it need not make again.
 *
 * @param jar the file that Bactrian's own classes come from
 * @param directory the user's cache, if that is in use
 * @param isPackaged whether the jar has the program's code too, as {@link #PACKAGED} and as classes
 */
public record CodeSources(Path jar, @Nullable CacheDirectory directory, boolean isPackaged) {
    /** The entry of a packaged jar that has a {@link CodeArchive} of all the program's register code. */
    public static final String PACKAGED = "META-INF/bactrian/code";
}
