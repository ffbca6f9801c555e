package org.bactrian.primitives.spi;

import org.bactrian.loader.format.Release;

/**
 * The runtime's settings, each known by its letter in {@code OCAMLRUNPARAM}. They start as that variable says, with the
 * release's defaults for the rest, and {@code Gc.set} changes some of them.
 */
public final class RuntimeParameters {

    /** Settings that are only on or off. */
    private static final String SWITCHES = "p";

    private final Release release;
    private final long[] values = new long[128];
    private final Tweaks tweaks = new Tweaks();

    private RuntimeParameters(Release release) {
        this.release = release;
        values['l'] = release.defaultStackWords();
        values['s'] = 256 << 10;
        values['o'] = release.defaultsToBestFit() ? 120 : 80;
        values['M'] = 44;
        values['m'] = 100;
        values['n'] = release.customMinorMaxBytes();
        if (release.hasDomains()) {
            values['d'] = 128;
            values['e'] = 16;
        }
        if (release.hasMajorHeapSettings()) {
            values['a'] = release.defaultsToBestFit() ? 2 : 0;
            values['i'] = 15;
            values['O'] = 500;
            values['w'] = 1;
        }
    }

    /**
     * Reads settings such as {@code b,s=4M,v=0x400}. As for {@code ocamlrun} nothing is an error: an unknown letter is
     * skipped, and a letter without a number means 1.
     */
    public static RuntimeParameters parse(Release release, String text) {
        RuntimeParameters parameters = new RuntimeParameters(release);
        String letters = release.settableParameters();
        for (int start = 0; start < text.length(); ) {
            int comma = text.indexOf(',', start);
            int end = comma < 0 ? text.length() : comma;
            char letter = text.charAt(start);
            if (letters.indexOf(letter) >= 0) {
                long value = number(text.substring(start + 1, end));
                parameters.set(letter, SWITCHES.indexOf(letter) >= 0 ? Long.signum(value) : value);
            } else if (letter == 'X' && release.hasTweaks()) {
                int equals = text.indexOf('=', start, end);
                int nameEnd = equals < 0 ? end : equals;
                parameters.tweaks.parse(text.substring(start + 1, nameEnd), number(text.substring(nameEnd, end)));
            }
            start = end + 1;
        }
        return parameters;
    }

    /** An equals sign, a number of 32 bits in decimal or hexadecimal, and perhaps a multiplier. */
    private static long number(String text) {
        if (!text.startsWith("=")) {
            return 1;
        }
        boolean hexadecimal = text.startsWith("=0x");
        int radix = hexadecimal ? 16 : 10;
        String digits = text.substring(hexadecimal ? 3 : 1).stripLeading();
        boolean negative = digits.startsWith("-");
        int first = negative || digits.startsWith("+") ? 1 : 0;
        int end = first;
        long number = 0;
        for (; end < digits.length() && digit(digits.charAt(end), radix) >= 0; end++) {
            number = number * radix + digit(digits.charAt(end), radix);
        }
        if (end == first) {
            return hexadecimal ? 0 : 1;
        }
        int shift = end < digits.length() ? 10 * ("kMG".indexOf(digits.charAt(end)) + 1) : 0;
        return ((negative ? -number : number) & 0xFFFF_FFFFL) << shift;
    }

    private static int digit(char character, int radix) {
        return character < 128 ? Character.digit(character, radix) : -1;
    }

    public Release release() {
        return release;
    }

    public Tweaks tweaks() {
        return tweaks;
    }

    /** The setting with this letter, such as {@code b} for backtraces, or 0 if the release has none. */
    public synchronized long get(char letter) {
        return values[letter];
    }

    public synchronized void set(char letter, long value) {
        values[letter] = value;
    }
}
