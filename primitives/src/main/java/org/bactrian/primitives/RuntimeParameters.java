package org.bactrian.primitives;

import org.bactrian.loader.Release;

/** The settings that {@code OCAMLRUNPARAM} gives, with the release's defaults for the rest. */
public final class RuntimeParameters {
    private final Release release;
    private final String text;

    private RuntimeParameters(Release release, String text) {
        this.release = release;
        this.text = text;
    }

    public static RuntimeParameters parse(Release release, String text) {
        return new RuntimeParameters(release, text);
    }

    /** The setting with this letter, such as {@code b} for backtraces. */
    public long get(char letter) {
        return switch (letter) {
            case 'l' -> release.isMulticore() ? 128 << 20 : 1 << 20;
            case 's' -> 256 << 10;
            default -> text.indexOf(letter) >= 0 ? 1 : 0;
        };
    }
}
