package org.bactrian.processor;

import java.util.List;

/**
 * A checked {@code @Primitive} method.
 *
 * @param since the ordinal of the first release that has it
 * @param until the ordinal of the last
 * @param context the expression for its {@code Caller} or {@code Memory} parameter; empty if it has none
 */
record PrimitiveMethod(
        String javaName,
        List<String> names,
        int since,
        int until,
        String library,
        boolean leaf,
        String context,
        List<Conversion> arguments,
        Conversion result) {

    int arity() {
        return arguments.size();
    }

    boolean sharesReleaseWith(PrimitiveMethod other) {
        return since <= other.until && other.since <= until;
    }
}
