package example.words;

import java.util.Locale;
import org.bactrian.External;
import org.bactrian.Library;

/** The primitive of words.ml that is written in Java. */
public final class Shouting implements Library {
    @External("words_shout")
    static String shout(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
