package org.bactrian.primitives.unix;

import java.util.List;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/**
 * What a system call has found, held outside the heap. Any thread may make one, so the call can run in a blocking
 * section or on a thread of its own; a thread that runs OCaml code then turns it into a value.
 */
public interface Reply {
    /**
     * Allocates the value, and reaches no safepoint.
     *
     * @throws Raise if the call's outcome is an exception
     */
    long toValue(Caller caller);

    static Reply unit() {
        return integer(0);
    }

    static Reply integer(long number) {
        return _ -> Values.ofInt(number);
    }

    static Reply bool(boolean truth) {
        return _ -> Values.ofBool(truth);
    }

    /** A string with one byte for each character. */
    static Reply string(String bytes) {
        return caller -> Strings.ofLatin1(caller.memory(), bytes);
    }

    static Reply tuple(Reply... fields) {
        return array(List.of(fields));
    }

    static Reply array(List<Reply> elements) {
        return caller -> caller.memory()
                .tuple(elements.stream()
                        .mapToLong(element -> element.toValue(caller))
                        .toArray());
    }

    static Reply list(List<Reply> elements) {
        return caller -> {
            long list = Values.EMPTY_LIST;
            for (Reply element : elements.reversed()) {
                list = caller.memory().block(0, element.toValue(caller), list);
            }
            return list;
        };
    }

    static Reply integers(List<Integer> numbers) {
        return list(numbers.stream().map(Reply::integer).toList());
    }

    static Reply raising(Raise.Predefined exception) {
        return _ -> {
            throw Raise.of(exception);
        };
    }
}
