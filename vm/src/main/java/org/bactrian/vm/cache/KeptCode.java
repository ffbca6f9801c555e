package org.bactrian.vm.cache;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.signals.Signals;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.link.Primitives;
import org.bactrian.vm.translator.Linkage;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * What earlier runs have kept of one program's code, and what this one adds for later runs. Translating and compiling give
 * the same bytes every time, so whether anything is found makes a difference only to speed. Every failure is silent.
 */
public final class KeptCode implements Translations.Earlier {
    /** A program of fewer words is translated sooner than its archive is found, and looks only once it has a hot function. */
    private static final int LARGE_PROGRAM = 100_000;

    /** Without a new class, less register code than this is not worth a file. */
    private static final int WORTHWHILE_WORDS = 20_000;

    /** An archive is written again once it would grow by this part of its size. */
    private static final int GROWTH = 32;

    /** The archive in a jar belongs to that jar, whatever its digest. */
    private static final long PACKAGED_DIGEST = 0;

    private final Primitives primitives;
    private final CodeSources sources;
    private final long jarLength;
    private final long jarTime;
    private @Nullable Long digest;
    private volatile @Nullable CodeArchive archive;

    public KeptCode(Primitives primitives, CodeSources sources) {
        this.primitives = primitives;
        this.sources = sources;
        jarLength = sources.jar().toFile().length();
        jarTime = sources.jar().toFile().lastModified();
        if (primitives.image().code().length >= LARGE_PROGRAM) {
            archive = find();
        }
    }

    /** The bytes of the archive for a packaged jar. */
    public static byte[] forJar(Map<Integer, Translation> translations) {
        return CodeArchive.EMPTY.extended(PACKAGED_DIGEST, translations, Map.of());
    }

    /** Whether all the program's classes are on the class path. */
    public boolean isPackaged() {
        return sources.isPackaged();
    }

    /** The archive, if it has been looked for already. */
    public CodeArchive archiveSoFar() {
        CodeArchive found = archive;
        return found != null ? found : CodeArchive.EMPTY;
    }

    public synchronized CodeArchive archive() {
        if (archive == null) {
            archive = find();
        }
        return archiveSoFar();
    }

    @Override
    public @Nullable Translation translation(int function, Linkage linkage) {
        return archiveSoFar().translation(function, linkage);
    }

    private CodeArchive find() {
        try {
            CacheDirectory directory = sources.directory();
            long sum = directory == null ? 0 : ProgramDigest.of(primitives, sources.jar());
            if (directory != null && isSameJar()) {
                digest = sum;
                byte[] bytes = directory.read(sum);
                CodeArchive cached = bytes == null ? CodeArchive.EMPTY : CodeArchive.parse(bytes, sum);
                if (cached.size() > 0) {
                    return cached;
                }
            }
            return sources.isPackaged() ? packaged() : CodeArchive.EMPTY;
        } catch (IOException | LinkageError _) {
            // A class cannot be loaded either, once the program has used up its descriptors.
            return CodeArchive.EMPTY;
        }
    }

    /** The jar may have been replaced since the start. After chroot it is gone, and the cache's path means another place. */
    private boolean isSameJar() {
        return sources.jar().toFile().length() == jarLength
                && sources.jar().toFile().lastModified() == jarTime;
    }

    private static CodeArchive packaged() throws IOException {
        try (InputStream entry = KeptCode.class.getClassLoader().getResourceAsStream(CodeSources.PACKAGED)) {
            return entry == null ? CodeArchive.EMPTY : CodeArchive.parse(entry.readAllBytes(), PACKAGED_DIGEST);
        }
    }

    /**
     * Keeps what this run has made, if that is worth it.
     *
     * @param classes by number, those that the archive lacks
     * @param signals those of the machine, which has ended
     */
    public synchronized void save(Translations translations, Map<Integer, byte[]> classes, Signals signals) {
        CodeArchive old = archive;
        CacheDirectory directory = sources.directory();
        if (old == null || directory == null || digest == null) {
            return;
        }
        Fragment fragment = translations.fragment();
        Map<Integer, Translation> made = new HashMap<>();
        long words = 0;
        for (int function = fragment.toplevel(); function < fragment.endOfFunctions(); function++) {
            Translation translation = translations.ifMade(function);
            if (translation != null && !old.hasTranslation(function)) {
                made.put(function, translation);
                words += translation.length();
            }
        }
        boolean hasGrown = classes.size() * GROWTH > old.hotNumbers().length
                || (words >= WORTHWHILE_WORDS && words * Integer.BYTES * GROWTH > old.size());
        try {
            if (hasGrown && isSameJar()) {
                // Or a limit on the size of files would kill the process.
                signals.setDisposition(Abi.SIGXFSZ, Signals.Disposition.IGNORE);
                directory.write(digest, old.extended(digest, made, classes));
            }
        } catch (IOException | LinkageError | OutOfMemoryError _) {
            // The next run makes the code again.
        }
    }
}
