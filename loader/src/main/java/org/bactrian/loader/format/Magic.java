package org.bactrian.loader.format;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The twelve bytes that mark one of OCaml's files, such as {@code Caml1999X031}.
 *
 * @param kind the letter that says what the file is
 * @param format the number that says which release wrote it
 */
public record Magic(char kind, int format, String text) {
    public static final int LENGTH = 12;
    public static final char EXECUTABLE = 'X';
    public static final char UNIT = 'O';
    public static final char ARCHIVE = 'A';

    private static final String PREFIX = "Caml1999";

    /** The magic number at a position, if there is one. */
    public static @Nullable Magic at(byte[] bytes, int start) {
        if (start < 0 || bytes.length - start < LENGTH) {
            return null;
        }
        String text = new String(bytes, start, LENGTH, StandardCharsets.ISO_8859_1);
        char kind = text.charAt(PREFIX.length());
        if (!text.startsWith(PREFIX) || kind < 'A' || kind > 'z') {
            return null;
        }
        int format = 0;
        for (int i = PREFIX.length() + 1; i < LENGTH; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return null;
            }
            format = 10 * format + (text.charAt(i) - '0');
        }
        return new Magic(kind, format, text);
    }

    public boolean isObjectFile() {
        return kind == UNIT || kind == ARCHIVE;
    }

    /**
     * The assumed release, if any, or else the one that wrote the file.
     *
     * @throws LoadException if we do not know that one
     */
    public Release release(String file, @Nullable Release assumed) {
        Release release = assumed != null ? assumed : Release.ofFormat(format);
        if (release != null) {
            return release;
        }
        boolean isNewer = format > Release.NEWEST.format();
        throw new LoadException(file + " is from " + (isNewer ? "a newer" : "an older")
                + " OCaml release than Bactrian supports: its magic number is " + text + ", and Bactrian runs OCaml "
                + describe(Release.OLDEST) + " to " + describe(Release.NEWEST)
                + ".\nCompile it with one of those, or try it all the same with --release "
                + (isNewer ? Release.NEWEST : Release.OLDEST).version() + ".");
    }

    private String describe(Release release) {
        return release.version() + " (" + release.executableMagic().replace(EXECUTABLE, kind) + ")";
    }
}
