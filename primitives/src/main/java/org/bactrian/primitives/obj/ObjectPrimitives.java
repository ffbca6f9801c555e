package org.bactrian.primitives.obj;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** An object is a block of its method table, its number, and its instance variables. */
public final class ObjectPrimitives {
    private ObjectPrimitives() {}

    @Primitive(value = "caml_fresh_oo_id", leaf = true)
    static @Int long freshId(Caller caller, long unit) {
        return ObjectIds.fresh(caller);
    }

    @Primitive(value = "caml_set_oo_id", leaf = true)
    static long setId(Caller caller, long object) {
        caller.memory().setField(object, 1, Values.ofInt(ObjectIds.fresh(caller)));
        return object;
    }

    /**
     * The closure for a label, or a null word. A method table has the number of public methods, a mask, and then a
     * closure and a label for each, in the order of the labels.
     */
    @Primitive("caml_get_public_method")
    public static long publicMethod(Memory memory, long object, long label) {
        long table = memory.field(object, 0);
        int low = 0;
        int high = (int) Values.toInt(memory.field(table, 0));
        while (low < high) {
            int middle = low + high >>> 1;
            long candidate = memory.field(table, 2 * middle + 3);
            if (candidate == label) {
                return memory.field(table, 2 * middle + 2);
            } else if (candidate < label) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return Values.NULL;
    }
}
