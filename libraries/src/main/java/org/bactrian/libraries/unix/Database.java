package org.bactrian.libraries.unix;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;

/** Looks up users, groups, hosts, protocols and services, with the C library's reentrant functions. */
final class Database {
    private static final int FIRST_BUFFER_SIZE = 16 << 10;
    private static final int LAST_BUFFER_SIZE = 16 << 20;

    /** Enough for any of the entries. */
    private static final int ENTRY_SIZE = 64;

    private Database() {}

    /**
     * Calls {@code FUNCTION_r} on a key, and converts the entry while the strings that it points to are still there.
     *
     * @throws Raise {@code Not_found}
     */
    static long find(Caller caller, String function, ToLongFunction<Struct> convert, Object... key) {
        for (Object part : key) {
            if (part instanceof String string && !ByteStrings.hasNoNul(string)) {
                throw Raise.of(Raise.Predefined.NOT_FOUND);
            }
        }
        for (int size = FIRST_BUFFER_SIZE; size <= LAST_BUFFER_SIZE; size *= 2) {
            try (Arena arena = Arena.ofConfined()) {
                Struct entry = new Struct(ENTRY_SIZE);
                long[] found = new long[1];
                List<Object> arguments = new ArrayList<>(List.of(key));
                // Only the functions for hosts take the last argument.
                arguments.addAll(List.of(entry, arena.allocate(size, Long.BYTES), size, found, new int[1]));
                int error = new UnixCall(caller, function)
                        .withPosix(posix -> (int) posix.invoke(function + "_r", arguments.toArray()));
                if (error == 0 && found[0] != 0) {
                    return convert.applyAsLong(entry);
                } else if (error != Errno.ERANGE.number()) {
                    break;
                }
            }
        }
        throw Raise.of(Raise.Predefined.NOT_FOUND);
    }

    /** The string that a field points to. */
    static long string(Memory memory, Struct entry, int offset) {
        return Strings.ofLatin1(memory, Struct.stringAt(entry.getLong(offset)));
    }

    /** The array of strings that a field points to. */
    static long strings(Memory memory, Struct entry, int offset) {
        return SystemValues.stringArray(
                memory,
                Struct.pointersAt(entry.getLong(offset)).stream()
                        .map(Struct::stringAt)
                        .toList());
    }
}
