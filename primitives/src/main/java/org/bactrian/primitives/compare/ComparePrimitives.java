package org.bactrian.primitives.compare;

import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code compare}, whose order is total, and the six operators, for which a nan is unordered. */
final class ComparePrimitives {
    private ComparePrimitives() {}

    @Primitive(value = "caml_compare", leaf = true)
    static @Int int compare(Caller caller, long left, long right) {
        return order(caller, left, right, true);
    }

    @Primitive(value = "caml_equal", leaf = true)
    static boolean equal(Caller caller, long left, long right) {
        return order(caller, left, right, false) == Order.EQUAL;
    }

    @Primitive(value = "caml_notequal", leaf = true)
    static boolean notEqual(Caller caller, long left, long right) {
        return order(caller, left, right, false) != Order.EQUAL;
    }

    @Primitive(value = "caml_lessthan", leaf = true)
    static boolean lessThan(Caller caller, long left, long right) {
        return order(caller, left, right, false) == Order.LESS;
    }

    @Primitive(value = "caml_lessequal", leaf = true)
    static boolean lessOrEqual(Caller caller, long left, long right) {
        int order = order(caller, left, right, false);
        return order == Order.LESS || order == Order.EQUAL;
    }

    @Primitive(value = "caml_greaterthan", leaf = true)
    static boolean greaterThan(Caller caller, long left, long right) {
        return order(caller, left, right, false) == Order.GREATER;
    }

    @Primitive(value = "caml_greaterequal", leaf = true)
    static boolean greaterOrEqual(Caller caller, long left, long right) {
        return order(caller, left, right, false) >= Order.EQUAL;
    }

    private static int order(Caller caller, long left, long right, boolean total) {
        return Values.isInt(left & right) ? Long.compare(left, right) : orderBlocks(caller, left, right, total);
    }

    private static int orderBlocks(Caller caller, long left, long right, boolean total) {
        int order = QuickComparison.compare(caller.memory(), left, right, total);
        return order != QuickComparison.GAVE_UP ? order : new Comparison(caller, total).run(left, right);
    }
}
