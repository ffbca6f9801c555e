package org.bactrian.primitives.spi;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * An OCaml exception on its way out of a primitive. It has no Java stack trace. It is not a root: no safepoint may come
 * between throwing it and taking its value. Messages have one character for each byte.
 */
public final class Raise extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The predefined exceptions, in the order of their slots in the table of globals. */
    public enum Predefined {
        OUT_OF_MEMORY,
        SYS_ERROR,
        FAILURE,
        INVALID_ARGUMENT,
        END_OF_FILE,
        DIVISION_BY_ZERO,
        NOT_FOUND,
        MATCH_FAILURE,
        STACK_OVERFLOW,
        SYS_BLOCKED_IO,
        ASSERT_FAILURE,
        UNDEFINED_RECURSIVE_MODULE
    }

    private final @Nullable Predefined predefined;
    private final long exception;

    private Raise(@Nullable Predefined predefined, @Nullable String message, long exception) {
        super(message, null, false, false);
        this.predefined = predefined;
        this.exception = exception;
    }

    public static Raise value(long exception) {
        return new Raise(null, null, exception);
    }

    /** A predefined exception without an argument. */
    public static Raise of(Predefined predefined) {
        return new Raise(predefined, null, Values.NULL);
    }

    public static Raise failure(String message) {
        return new Raise(Predefined.FAILURE, message, Values.NULL);
    }

    public static Raise invalidArgument(String message) {
        return new Raise(Predefined.INVALID_ARGUMENT, message, Values.NULL);
    }

    public static Raise sysError(String message) {
        return new Raise(Predefined.SYS_ERROR, message, Values.NULL);
    }

    public static Raise indexOutOfBounds() {
        return invalidArgument("index out of bounds");
    }

    /** The exception as an OCaml value, given the table of globals. */
    public long toValue(Memory memory, long globals) {
        if (predefined == null) {
            return exception;
        }
        long constructor = memory.field(globals, predefined.ordinal());
        String message = getMessage();
        return message == null ? constructor : memory.block(0, constructor, Strings.ofLatin1(memory, message));
    }
}
