package org.bactrian.libraries.str;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Matching, searching, and the expansion of replacement templates. */
final class StrPrimitives {
    /** The ways of running a regular expression on a text from a position. */
    private enum Mode implements OutsideRoom.Work {
        MATCH("Str.string_match"),
        PARTIAL_MATCH("Str.string_partial_match"),
        FORWARD("Str.search_forward"),
        BACKWARD("Str.search_backward");

        private final String function;

        Mode(String function) {
            this.function = function;
        }

        @Override
        public long on(Caller caller, long regexp, long text, long start) {
            if (start < 0 || start > Strings.length(caller.memory(), text)) {
                throw Raise.invalidArgument(function);
            }
            Matcher matcher = new Matcher(caller, regexp, text);
            return this == FORWARD || this == BACKWARD
                    ? matcher.search(start, this == FORWARD ? 1 : -1)
                    : matcher.match(start, this == PARTIAL_MATCH);
        }
    }

    private StrPrimitives() {}

    @Primitive(value = "re_string_match", leaf = true)
    static long match(Caller caller, long regexp, long text, @Int long start) {
        return OutsideRoom.retrying(caller, regexp, text, start, Mode.MATCH);
    }

    @Primitive(value = "re_partial_match", leaf = true)
    static long matchPartially(Caller caller, long regexp, long text, @Int long start) {
        return OutsideRoom.retrying(caller, regexp, text, start, Mode.PARTIAL_MATCH);
    }

    @Primitive(value = "re_search_forward", leaf = true)
    static long searchForward(Caller caller, long regexp, long text, @Int long start) {
        return OutsideRoom.retrying(caller, regexp, text, start, Mode.FORWARD);
    }

    @Primitive(value = "re_search_backward", leaf = true)
    static long searchBackward(Caller caller, long regexp, long text, @Int long start) {
        return OutsideRoom.retrying(caller, regexp, text, start, Mode.BACKWARD);
    }

    /** The template with each backslash and digit replaced by that group of the text. */
    @Primitive("re_replacement_text")
    static long replacement(Memory memory, long template, long groups, long text) {
        long result = Strings.allocate(memory, expand(memory, template, groups, text, Values.NULL));
        expand(memory, template, groups, text, result);
        return result;
    }

    /** Returns the length of the expansion, and writes it unless the target is {@link Values#NULL}. */
    private static long expand(Memory memory, long template, long groups, long text, long target) {
        long length = Strings.length(memory, template);
        long written = 0;
        for (long i = 0; i < length; i++) {
            long source = template;
            long start = i;
            long count = 1;
            if (Strings.get(memory, template, i) == '\\') {
                if (++i == length) {
                    throw Raise.failure("Str.replace: illegal backslash sequence");
                }
                int escaped = Strings.get(memory, template, i);
                count = escaped == '\\' ? 1 : 2;
                if (escaped >= '0' && escaped <= '9') {
                    source = text;
                    start = bound(memory, groups, 2 * (escaped - '0'), text);
                    count = Math.max(0, bound(memory, groups, 2 * (escaped - '0') + 1, text) - start);
                }
            }
            if (target != Values.NULL) {
                Strings.blit(memory, source, start, target, written, count);
            }
            written += count;
        }
        return written;
    }

    /** {@code Str.replace_matched} may be given another text than the one that was matched. */
    private static long bound(Memory memory, long groups, int index, long text) {
        long position = index < memory.wosize(groups) ? Values.toInt(memory.field(groups, index)) : -1;
        if (position < 0) {
            throw Raise.failure("Str.replace: reference to unmatched group");
        } else if (position > Strings.length(memory, text)) {
            throw Raise.invalidArgument("Str.replace: the group lies outside the string");
        }
        return position;
    }
}
