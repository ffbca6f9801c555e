package org.bactrian.processor;

import java.util.List;

/**
 * A checked {@code @Primitive} method.
 *
 * @param since the ordinal of the first release that has it
 * @param until the ordinal of the last
 * @param context the expressions for the parameters that come before OCaml's arguments
 */
record PrimitiveMethod(
        String javaName,
        List<String> names,
        int since,
        int until,
        boolean leaf,
        boolean systemCall,
        List<String> context,
        List<Conversion> arguments,
        Conversion result) {

    int arity() {
        return arguments.size();
    }

    boolean sharesReleaseWith(PrimitiveMethod other) {
        return since <= other.until && other.since <= until;
    }
}
