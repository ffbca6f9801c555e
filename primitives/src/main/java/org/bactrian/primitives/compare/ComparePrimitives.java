package org.bactrian.primitives.compare;

import org.bactrian.gc.Values;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;

/** {@code compare}, whose order is total, and the six operators, for which a nan is unordered. */
final class ComparePrimitives {
    private ComparePrimitives() {}

    @Primitive(value = "caml_compare", leaf = true)
    static @Int int compare(Machine machine, long left, long right) {
        return order(machine, left, right, true);
    }

    @Primitive(value = "caml_equal", leaf = true)
    static boolean equal(Machine machine, long left, long right) {
        return order(machine, left, right, false) == Order.EQUAL;
    }

    @Primitive(value = "caml_notequal", leaf = true)
    static boolean notEqual(Machine machine, long left, long right) {
        return order(machine, left, right, false) != Order.EQUAL;
    }

    @Primitive(value = "caml_lessthan", leaf = true)
    static boolean lessThan(Machine machine, long left, long right) {
        return order(machine, left, right, false) == Order.LESS;
    }

    @Primitive(value = "caml_lessequal", leaf = true)
    static boolean lessOrEqual(Machine machine, long left, long right) {
        int order = order(machine, left, right, false);
        return order == Order.LESS || order == Order.EQUAL;
    }

    @Primitive(value = "caml_greaterthan", leaf = true)
    static boolean greaterThan(Machine machine, long left, long right) {
        return order(machine, left, right, false) == Order.GREATER;
    }

    @Primitive(value = "caml_greaterequal", leaf = true)
    static boolean greaterOrEqual(Machine machine, long left, long right) {
        return order(machine, left, right, false) >= Order.EQUAL;
    }

    private static int order(Machine machine, long left, long right, boolean total) {
        return Values.isInt(left & right) ? Long.compare(left, right) : orderBlocks(machine, left, right, total);
    }

    private static int orderBlocks(Machine machine, long left, long right, boolean total) {
        int order = QuickComparison.compare(machine.memory(), left, right, total);
        return order != QuickComparison.GAVE_UP ? order : new Comparison(machine, total).run(left, right);
    }
}
