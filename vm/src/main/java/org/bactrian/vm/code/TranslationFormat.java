package org.bactrian.vm.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Translation} as plain numbers, to be kept between runs. Only the same build of Bactrian reads them again, for
 * the same program, so they are not checked.
 *
 * <p>After a header come the code, the handlers, the scopes with each after its parent, and the sites.
 */
public final class TranslationFormat {
    private static final int HEADER_WORDS = 6;
    private static final int SCOPE_WORDS = 4;
    private static final int SITE_WORDS = 8;
    private static final int NONE = -1;

    /** What the numbers of primitives stand for. */
    public interface PrimitiveNumbers {
        PrimitiveRef primitive(int number);
    }

    private TranslationFormat() {}

    public static int[] write(Translation translation) {
        int[] code = new int[translation.length()];
        translation.copyTo(code, 0);
        List<Scope> scopes = new ArrayList<>();
        Map<Scope, Integer> numbers = new HashMap<>();
        int[] sites = new int[SITE_WORDS * code.length];
        int at = 0;
        for (int offset = 0, next; offset < code.length; offset = next) {
            next = offset + Op.of(code[offset]).length(code, offset);
            Site site = translation.site(offset);
            if (site != null) {
                sites[at++] = offset;
                sites[at++] = next - 1;
                sites[at++] = site.position();
                sites[at++] = site.depth();
                sites[at++] = (int) (site.holes() >> Integer.SIZE);
                sites[at++] = (int) site.holes();
                sites[at++] = number(site.scope(), scopes, numbers);
                sites[at++] = site.primitive() == null ? NONE : site.primitive().number();
            }
        }
        int[] handlers = translation.handlers();
        int[] header = {
            translation.arity(), translation.frameSize(), code.length, handlers.length, scopes.size(), at / SITE_WORDS
        };
        int[] words =
                Arrays.copyOf(header, HEADER_WORDS + code.length + handlers.length + SCOPE_WORDS * scopes.size() + at);
        System.arraycopy(code, 0, words, HEADER_WORDS, code.length);
        System.arraycopy(handlers, 0, words, HEADER_WORDS + code.length, handlers.length);
        int end = HEADER_WORDS + code.length + handlers.length;
        for (Scope scope : scopes) {
            words[end++] = numbers.getOrDefault(scope.parent(), NONE);
            words[end++] = scope.base();
            words[end++] = scope.position();
            words[end++] = scope.handler();
        }
        System.arraycopy(sites, 0, words, end, at);
        return words;
    }

    private static int number(@Nullable Scope innermost, List<Scope> scopes, Map<Scope, Integer> numbers) {
        List<Scope> unnumbered = new ArrayList<>();
        for (Scope scope = innermost; scope != null && !numbers.containsKey(scope); scope = scope.parent()) {
            unnumbered.add(scope);
        }
        while (!unnumbered.isEmpty()) {
            numbers.put(unnumbered.getLast(), scopes.size());
            scopes.add(unnumbered.removeLast());
        }
        return numbers.getOrDefault(innermost, NONE);
    }

    /** Reads what {@link #write} gave for a translation that does not box, from this index on. */
    public static Translation read(int[] words, int start, PrimitiveNumbers primitives) {
        int at = start + HEADER_WORDS;
        int[] code = Arrays.copyOfRange(words, at, at + words[start + 2]);
        at += code.length;
        int[] handlers = Arrays.copyOfRange(words, at, at + words[start + 3]);
        at += handlers.length;
        Scope[] scopes = new Scope[words[start + 4]];
        for (int index = 0; index < scopes.length; index++, at += SCOPE_WORDS) {
            Scope parent = words[at] == NONE ? null : scopes[words[at]];
            scopes[index] = new Scope(parent, words[at + 1], words[at + 2], words[at + 3]);
        }
        @Nullable Site[] sites = new Site[code.length];
        for (int left = words[start + 5]; left > 0; left--, at += SITE_WORDS) {
            sites[words[at]] = readSite(words, at, scopes, primitives);
            sites[words[at + 1]] = sites[words[at]];
        }
        return new Translation(words[start], words[start + 1], false, code, sites, handlers);
    }

    private static Site readSite(int[] words, int at, Scope[] scopes, PrimitiveNumbers primitives) {
        return new Site(
                words[at + 2],
                words[at + 3],
                (long) words[at + 4] << Integer.SIZE | Integer.toUnsignedLong(words[at + 5]),
                words[at + 6] == NONE ? null : scopes[words[at + 6]],
                words[at + 7] == NONE ? null : primitives.primitive(words[at + 7]));
    }
}
