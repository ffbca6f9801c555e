package org.bactrian.gc.policy;

/**
 * Decides how many times larger than OCaml's default one domain's minor heap is. In a larger one, more blocks die before
 * they are promoted. But its pages must be touched once, and it no longer fits the processor's nearer caches. So it doubles
 * only when promotion has cost several times what that will, and never for a program that promotes almost nothing.
 *
 * <p>A size that the program has chosen is left as it is.
 */
public final class MinorSizer {
    /** The size that every release of OCaml starts with. */
    public static final int DEFAULT_WORDS = 256 << 10;

    private static final int MAX_WORDS = 4 << 20;

    /** It doubles once so many times its size has been promoted. */
    private static final int PROMOTED_SIZES = 16;

    // The bounds on the share of the allocated words that survive. Above the second, data is being built up to last.
    private static final double LEAST_SURVIVAL = 0.01;
    private static final double MOST_SURVIVAL = 0.3;

    private int chosenWords;
    private long promoted;
    private long allocated;

    public MinorSizer(int chosenWords) {
        this.chosenWords = chosenWords;
    }

    /** The size that the program has asked for, and that it is told. */
    public int chosenWords() {
        return chosenWords;
    }

    public void choose(int words) {
        chosenWords = words;
    }

    /** Takes the figures of a collection of a minor heap of this size, and returns the size to go on with. */
    public int next(int words, long allocatedWords, long promotedWords) {
        promoted += promotedWords;
        allocated += allocatedWords;
        if (chosenWords != DEFAULT_WORDS || promoted < (long) PROMOTED_SIZES * words) {
            return words;
        }
        double survival = (double) promoted / Math.max(1, allocated);
        promoted = 0;
        allocated = 0;
        if (survival > MOST_SURVIVAL) {
            // Most blocks are copied whatever the size, and the pauses grow with it.
            return Math.max(DEFAULT_WORDS, words / 2);
        }
        return survival >= LEAST_SURVIVAL ? Math.min(MAX_WORDS, 2 * words) : words;
    }
}
