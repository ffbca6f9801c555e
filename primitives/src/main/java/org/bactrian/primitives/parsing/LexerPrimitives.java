package org.bactrian.primitives.parsing;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/**
 * Runs an ocamllex automaton over a {@code Lexing.lexbuf}.
 *
 * <p>The result is the number of the rule that matched. When the buffer runs out it is the complement of the state, with
 * which the caller comes back after a refill. Every field that is written holds an integer, so none needs the barrier.
 */
final class LexerPrimitives {
    // The fields of Lexing.lexbuf.
    private static final int BUFFER = 1;
    private static final int BUFFER_LENGTH = 2;
    private static final int START_POSITION = 4;
    private static final int POSITION = 5;
    private static final int LAST_POSITION = 6;
    private static final int LAST_ACTION = 7;
    private static final int END_REACHED = 8;
    private static final int REGISTERS = 9;

    // The fields of Lexing.lex_tables: five tables of states, five like them of code offsets, and the code.
    private static final int BASE = 0;
    private static final int BACKTRACK = 1;
    private static final int DEFAULT = 2;
    private static final int TRANSITION = 3;
    private static final int CHECK = 4;
    private static final int CODE_TABLES = 5;
    private static final int CODE = 10;

    private static final int END_OF_INPUT = 256;

    /** In the code, this ends a list of moves; as the source of a move it stands for a position, not a register. */
    private static final int NO_REGISTER = 0xFF;

    private static final long NOWHERE = Values.ofInt(-1);

    private LexerPrimitives() {}

    @Primitive("caml_lex_engine")
    static @Int long scan(Memory memory, long tables, @Int int start, long lexbuf) {
        return run(memory, tables, start, lexbuf, false);
    }

    /** For rules with {@code as} patterns, whose positions the automaton keeps in registers. */
    @Primitive("caml_new_lex_engine")
    static @Int long scanWithRegisters(Memory memory, long tables, @Int int start, long lexbuf) {
        return run(memory, tables, start, lexbuf, true);
    }

    private static long run(Memory memory, long tables, int start, long lexbuf, boolean registers) {
        if (start >= 0) {
            memory.initialize(lexbuf, START_POSITION, memory.field(lexbuf, POSITION));
            accept(memory, lexbuf, -1);
        }
        int state = start >= 0 ? start : ~start;
        do {
            int base = Shorts.get(memory, tables, BASE, state);
            int action = base < 0 ? ~base : Shorts.get(memory, tables, BACKTRACK, state);
            if (registers && action >= 0) {
                int code = Shorts.get(memory, tables, CODE_TABLES + (base < 0 ? BASE : BACKTRACK), state);
                move(memory, tables, (char) code, lexbuf, NOWHERE);
            }
            if (base < 0) {
                return action;
            } else if (action >= 0) {
                accept(memory, lexbuf, action);
            }
            int character = read(memory, lexbuf);
            if (character < 0) {
                return ~state;
            }
            int next = follow(memory, tables, 0, base, state, character);
            if (next >= 0 && character == END_OF_INPUT) {
                memory.initialize(lexbuf, END_REACHED, Values.FALSE);
            }
            if (next >= 0 && registers) {
                moveOnTransition(memory, tables, lexbuf, state, character);
            }
            state = next;
        } while (state >= 0);
        return backtrack(memory, lexbuf);
    }

    /** The next character, {@link #END_OF_INPUT}, or -1 if the buffer needs a refill. */
    private static int read(Memory memory, long lexbuf) {
        long position = Values.toInt(memory.field(lexbuf, POSITION));
        if (position >= Values.toInt(memory.field(lexbuf, BUFFER_LENGTH))) {
            return memory.field(lexbuf, END_REACHED) == Values.FALSE ? -1 : END_OF_INPUT;
        }
        memory.initialize(lexbuf, POSITION, Values.ofInt(position + 1));
        return Strings.get(memory, memory.field(lexbuf, BUFFER), position);
    }

    /** Remembers the longest match so far. */
    private static void accept(Memory memory, long lexbuf, int action) {
        memory.initialize(lexbuf, LAST_POSITION, memory.field(lexbuf, POSITION));
        memory.initialize(lexbuf, LAST_ACTION, Values.ofInt(action));
    }

    private static long backtrack(Memory memory, long lexbuf) {
        memory.initialize(lexbuf, POSITION, memory.field(lexbuf, LAST_POSITION));
        long action = Values.toInt(memory.field(lexbuf, LAST_ACTION));
        if (action == -1) {
            throw Raise.failure("lexing: empty token");
        }
        return action;
    }

    /** Looks a state and a character up in the packed tables of states (group 0) or of code offsets. */
    private static int follow(Memory memory, long tables, int group, int base, int state, int character) {
        return Shorts.get(memory, tables, group + CHECK, base + character) == state
                ? Shorts.get(memory, tables, group + TRANSITION, base + character)
                : Shorts.get(memory, tables, group + DEFAULT, state);
    }

    private static void moveOnTransition(Memory memory, long tables, long lexbuf, int state, int character) {
        int base = (char) Shorts.get(memory, tables, CODE_TABLES + BASE, state);
        int code = (char) follow(memory, tables, CODE_TABLES, base, state, character);
        if (code > 0) {
            move(memory, tables, code, lexbuf, memory.field(lexbuf, POSITION));
        }
    }

    /** Runs the list of moves at this offset of the code. Each is two bytes: a target register and a source. */
    private static void move(Memory memory, long tables, int offset, long lexbuf, long position) {
        long code = memory.field(tables, CODE);
        long registers = memory.field(lexbuf, REGISTERS);
        for (int at = offset; Strings.get(memory, code, at) != NO_REGISTER; at += 2) {
            int source = Strings.get(memory, code, at + 1L);
            long moved = source == NO_REGISTER ? position : memory.field(registers, source);
            memory.initialize(registers, Strings.get(memory, code, at), moved);
        }
    }
}
