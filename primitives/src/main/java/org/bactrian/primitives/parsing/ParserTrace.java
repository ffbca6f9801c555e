package org.bactrian.primitives.parsing;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.floats.FloatFormat;
import org.bactrian.primitives.spi.Caller;

/** What {@code Parsing.set_trace} or {@code OCAMLRUNPARAM=p} prints on standard error. */
final class ParserTrace {
    private final OperatingSystem os;

    /** In OCaml 5, a trace that the environment asked for cannot be turned off. */
    private final boolean forced;

    private boolean on;

    private ParserTrace(Caller caller) {
        os = caller.os();
        on = caller.parameters().get('p') != 0;
        forced = on && caller.release().forcesParserTrace();
    }

    static ParserTrace of(Caller caller) {
        return caller.state(ParserTrace.class, ParserTrace::new);
    }

    /** Returns the previous setting. */
    boolean set(boolean wanted) {
        boolean previous = on;
        on = wanted || forced;
        return previous;
    }

    void read(int state, ParseTables tables, long token) {
        if (on) {
            Memory memory = tables.memory();
            String argument = Values.isInt(token) ? "" : "(" + describe(memory, memory.field(token, 0)) + ")";
            note("State " + state + ": read token " + tables.name(token) + argument);
        }
    }

    private static String describe(Memory memory, long value) {
        if (Values.isInt(value)) {
            return Long.toString(Values.toInt(value));
        }
        return switch (memory.tag(value)) {
            case Tag.STRING -> Strings.toLatin1(memory, value).split("\0", -1)[0];
            case Tag.DOUBLE -> FloatFormat.format("%g", memory.doubleField(value, 0));
            default -> "_";
        };
    }

    void step(int state, String action, int number) {
        if (on) {
            note("State " + state + ": " + action, number);
        }
    }

    void note(String text, int number) {
        if (on) {
            note(text + " " + number);
        }
    }

    void note(String line) {
        if (on) {
            os.report(ByteStrings.bytes(line + "\n"));
        }
    }
}
