package org.bactrian.gc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of custom block that one heap knows, by number and by identifier.
 *
 * <p>A program may read a kind's number from field 0 of a block and keep it like any value, so no number may look like
 * a block or an integer. The boxed integers have 0, 2 and 4, and the other kinds have 6, 10, 14 and so on.
 */
public final class CustomRegistry {
    private static final int BOXED_INTEGERS = 3;
    private static final int FIRST_OTHER_NUMBER = 6;
    private static final int STEP = 4;

    private volatile CustomOperations[] kinds = {BoxedInteger.INT32, BoxedInteger.NATIVEINT, BoxedInteger.INT64};

    CustomRegistry() {}

    /** Returns the kind's number, and gives it one if it is new. */
    public int register(CustomOperations kind) {
        int index = indexOf(kind);
        return numberAt(index >= 0 ? index : add(kind));
    }

    @SuppressWarnings("ReferenceEquality")
    private int indexOf(CustomOperations kind) {
        CustomOperations[] known = kinds;
        int index = known.length - 1;
        while (index >= 0 && known[index] != kind) {
            index--;
        }
        return index;
    }

    /** Whether a word is the number of some kind. */
    public boolean isNumber(long word) {
        int index = indexOf(word);
        return index >= 0 && index < kinds.length && numberAt(index) == word;
    }

    private static int numberAt(int index) {
        return index < BOXED_INTEGERS ? 2 * index : FIRST_OTHER_NUMBER + STEP * (index - BOXED_INTEGERS);
    }

    private static int indexOf(long number) {
        return (int) (number < FIRST_OTHER_NUMBER ? number / 2 : BOXED_INTEGERS + (number - FIRST_OTHER_NUMBER) / STEP);
    }

    private synchronized int add(CustomOperations kind) {
        if (indexOf(kind) < 0) {
            CustomOperations[] more = Arrays.copyOf(kinds, kinds.length + 1);
            more[kinds.length] = kind;
            kinds = more;
        }
        return indexOf(kind);
    }

    CustomOperations get(long number) {
        return kinds[indexOf(number)];
    }

    public @Nullable CustomOperations find(String identifier) {
        for (CustomOperations kind : kinds) {
            if (kind.identifier().equals(identifier)) {
                return kind;
            }
        }
        return null;
    }
}
