package org.bactrian.primitives.parsing;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/**
 * An LALR parser with yacc's error recovery, as a coroutine of {@code Parsing.yyparse}: it is resumed with an event and
 * runs until it has a request, for a token, a semantic action or more stack. All its state is in a {@code parser_env}.
 */
final class ParserEngine {
    // The events: Parsing.parser_input.
    private static final int START = 0;
    private static final int TOKEN_READ = 1;
    private static final int GROWN_FOR_SHIFT = 2;
    private static final int GROWN_FOR_REDUCTION = 3;
    private static final int ACTION_COMPUTED = 4;

    // The requests: Parsing.parser_output.
    private static final int NO_REQUEST = -1;
    private static final int READ_TOKEN = 0;
    private static final int RAISE_PARSE_ERROR = 1;
    private static final int GROW_FOR_SHIFT = 2;
    private static final int GROW_FOR_REDUCTION = 3;
    private static final int COMPUTE_ACTION = 4;
    private static final int REPORT_ERROR = 5;

    // The fields of Parsing.parser_env.
    private static final int STATES = 0;
    private static final int VALUES = 1;
    private static final int STARTS = 2;
    private static final int ENDS = 3;
    private static final int STACK_SIZE = 4;
    private static final int STACK_BASE = 5;
    private static final int LOOKAHEAD = 6;
    private static final int TOKEN_VALUE = 7;
    private static final int TOKEN_START = 8;
    private static final int TOKEN_END = 9;
    private static final int RULE_TOP = 10;
    private static final int RULE_LENGTH = 11;
    private static final int RULE = 12;
    private static final int TOP = 13;
    private static final int STATE = 14;
    /** How many more tokens must be shifted before another error is reported. */
    private static final int QUIET_SHIFTS = 15;

    private static final int NO_TOKEN = -1;
    private static final int END_OF_INPUT = 0;
    private static final int ERROR_TOKEN = 256;
    private static final int SHIFTS_TO_RECOVER = 3;

    private final Caller caller;
    private final Memory memory;
    private final ParseTables tables;
    private final long environment;
    private final ParserTrace trace;

    ParserEngine(Caller caller, long tables, long environment) {
        this.caller = caller;
        this.memory = caller.memory();
        this.tables = new ParseTables(memory, tables);
        this.environment = environment;
        this.trace = ParserTrace.of(caller);
    }

    int resume(int event, long argument) {
        int request = switch (event) {
            case START -> start();
            case TOKEN_READ -> takeToken(argument);
            case GROWN_FOR_SHIFT -> pushToken();
            case GROWN_FOR_REDUCTION -> COMPUTE_ACTION;
            case ACTION_COMPUTED -> pushResult(argument);
            default -> recover();
        };
        while (request == NO_REQUEST) {
            int rule = tables.defaultReduction(get(STATE));
            request = rule != 0 ? reduce(rule) : get(LOOKAHEAD) < 0 ? READ_TOKEN : decide();
        }
        return request;
    }

    private int start() {
        set(STATE, 0);
        set(QUIET_SHIFTS, 0);
        return NO_REQUEST;
    }

    private int takeToken(long token) {
        set(LOOKAHEAD, tables.terminal(token));
        memory.setField(environment, TOKEN_VALUE, Values.isInt(token) ? Values.UNIT : memory.field(token, 0));
        trace.read(get(STATE), tables, token);
        return decide();
    }

    private int decide() {
        int target = tables.shift(get(STATE), get(LOOKAHEAD));
        if (target != ParseTables.NONE) {
            set(LOOKAHEAD, NO_TOKEN);
            set(QUIET_SHIFTS, Math.max(0, get(QUIET_SHIFTS) - 1));
            return shift(target);
        }
        int rule = tables.reduction(get(STATE), get(LOOKAHEAD));
        return rule != ParseTables.NONE ? reduce(rule) : get(QUIET_SHIFTS) > 0 ? recover() : REPORT_ERROR;
    }

    private int shift(int target) {
        trace.step(get(STATE), "shift to state", target);
        set(STATE, target);
        set(TOP, get(TOP) + 1);
        return get(TOP) < get(STACK_SIZE) ? pushToken() : GROW_FOR_SHIFT;
    }

    private int pushToken() {
        setTop(STATES, memory.field(environment, STATE));
        setTop(VALUES, memory.field(environment, TOKEN_VALUE));
        setTop(STARTS, memory.field(environment, TOKEN_START));
        setTop(ENDS, memory.field(environment, TOKEN_END));
        return NO_REQUEST;
    }

    private int reduce(int rule) {
        trace.step(get(STATE), "reduce by rule", rule);
        int uncovered = get(TOP) - tables.length(rule);
        set(RULE, rule);
        set(RULE_LENGTH, tables.length(rule));
        set(RULE_TOP, get(TOP));
        set(STATE, tables.stateAfter(rule, stateAt(uncovered)));
        set(TOP, uncovered + 1);
        return get(TOP) < get(STACK_SIZE) ? COMPUTE_ACTION : GROW_FOR_REDUCTION;
    }

    private int pushResult(long result) {
        long end = memory.field(memory.field(environment, ENDS), get(RULE_TOP));
        setTop(STATES, memory.field(environment, STATE));
        setTop(VALUES, result);
        setTop(ENDS, end);
        if (get(TOP) > get(RULE_TOP)) {
            // An empty rule starts where it ends.
            setTop(STARTS, end);
        }
        return NO_REQUEST;
    }

    /** Pops to a state that shifts the error token, or drops the lookahead if that has just been done. */
    private int recover() {
        caller.checkStopped();
        if (get(QUIET_SHIFTS) >= SHIFTS_TO_RECOVER) {
            if (get(LOOKAHEAD) == END_OF_INPUT) {
                return RAISE_PARSE_ERROR;
            }
            trace.note("Discarding last token read");
            set(LOOKAHEAD, NO_TOKEN);
            return NO_REQUEST;
        }
        int top = get(TOP);
        do {
            int target = tables.shift(stateAt(top), ERROR_TOKEN);
            trace.note(target != ParseTables.NONE ? "Recovering in state" : "Discarding state", stateAt(top));
            if (target != ParseTables.NONE) {
                set(TOP, top);
                set(QUIET_SHIFTS, SHIFTS_TO_RECOVER);
                return shift(target);
            }
        } while (top-- > get(STACK_BASE));
        trace.note("No more states to discard");
        return RAISE_PARSE_ERROR;
    }

    private int stateAt(int index) {
        return (int) Values.toInt(memory.field(memory.field(environment, STATES), index));
    }

    private void setTop(int stack, long value) {
        memory.setField(memory.field(environment, stack), get(TOP), value);
    }

    private int get(int field) {
        return (int) Values.toInt(memory.field(environment, field));
    }

    private void set(int field, int integer) {
        memory.initialize(environment, field, Values.ofInt(integer));
    }
}
