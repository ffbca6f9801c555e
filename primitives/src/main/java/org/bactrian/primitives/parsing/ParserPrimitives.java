package org.bactrian.primitives.parsing;

import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;

/** The two primitives of the {@code Parsing} module. */
final class ParserPrimitives {
    private ParserPrimitives() {}

    @Primitive(value = "caml_parse_engine", leaf = true)
    static @Int int resume(Machine machine, long tables, long environment, @Int int event, long argument) {
        return new ParserEngine(machine, tables, environment).resume(event, argument);
    }

    @Primitive(value = "caml_set_parser_trace", leaf = true)
    static boolean setTrace(Machine machine, boolean on) {
        return ParserTrace.of(machine).set(on);
    }
}
