package org.bactrian.libraries.unix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Selection;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.UnixCall;

/** {@code Unix.select}. */
final class SelectPrimitives {
    /** So many seconds are as good as for ever. */
    private static final double DECADES = 0x1p31;

    private static final Selection.Event[] EVENTS = Selection.Event.values();

    private SelectPrimitives() {}

    @Primitive(
            value = {"unix_select", "caml_unix_select"},
            systemCall = true)
    static long select(Caller caller, long reading, long writing, long urgent, double timeout) {
        UnixCall call = new UnixCall(caller, "select");
        Memory memory = caller.memory();
        long[] lists = {reading, writing, urgent};
        List<Selection.Interest> interests = new ArrayList<>();
        for (Selection.Event event : EVENTS) {
            for (long cell = lists[event.ordinal()]; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
                long descriptor = Values.toInt(memory.field(cell, 0));
                if (descriptor < 0 || descriptor >= Abi.FD_SETSIZE) {
                    throw call.failure(Errno.EINVAL.error());
                }
                interests.add(new Selection.Interest((int) descriptor, event));
            }
        }
        if (!(timeout < caller.release().selectTimeoutLimit())) {
            throw call.failure(Errno.EINVAL.error());
        }
        long nanoseconds = timeout < 0 || timeout >= DECADES ? Long.MAX_VALUE : (long) (timeout * 1e9);
        List<Selection.Interest> ready = call.get(() -> Selection.await(caller.os(), interests, nanoseconds));
        Arrays.fill(lists, Values.EMPTY_LIST);
        for (Selection.Interest interest : ready) {
            int index = interest.event().ordinal();
            lists[index] = memory.block(0, Values.ofInt(interest.descriptor()), lists[index]);
        }
        return memory.tuple(lists);
    }
}
