package org.bactrian.primitives.parsing;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** The two primitives of the {@code Parsing} module. */
final class ParserPrimitives {
    private ParserPrimitives() {}

    @Primitive(value = "caml_parse_engine", leaf = true)
    static @Int int resume(Caller caller, long tables, long environment, @Int int event, long argument) {
        return new ParserEngine(caller, tables, environment).resume(event, argument);
    }

    @Primitive(value = "caml_set_parser_trace", leaf = true)
    static boolean setTrace(Caller caller, boolean on) {
        return ParserTrace.of(caller).set(on);
    }
}
