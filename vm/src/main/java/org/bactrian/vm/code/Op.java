package org.bactrian.vm.code;

import static org.bactrian.vm.code.Op.Effect.ALLOCATES;
import static org.bactrian.vm.code.Op.Effect.MAY_FAIL;
import static org.bactrian.vm.code.Op.Effect.NONE;
import static org.bactrian.vm.code.Op.Effect.SUSPENDS;
import static org.bactrian.vm.code.Op.Effect.USES_PRIMITIVE;
import static org.bactrian.vm.code.Op.Flow.CALLS;
import static org.bactrian.vm.code.Op.Flow.ENDS;
import static org.bactrian.vm.code.Op.Flow.GOES_ON;
import static org.bactrian.vm.code.Op.Flow.TAIL_CALLS;
import static org.bactrian.vm.code.Op.Handler.DRIVER;
import static org.bactrian.vm.code.Op.Handler.DRIVER_ONLY;
import static org.bactrian.vm.code.Op.Handler.LOOP;

/**
 * The table of register instructions. The translator checks what it emits against a row, the interpreter steps by it,
 * and the compiler decodes by it.
 *
 * <p>An instruction is its number followed by its operands, all {@code int}s. A row's format has a letter for each:
 *
 * <ul>
 *   <li>{@code d} is a slot that is written, {@code s} one that is read, and {@code u} one that is both;
 *   <li>{@code i} is a constant, and {@code t} a jump target, counted from the instruction's first word;
 *   <li>{@code n} is the number of a call's arguments, which are in their places already;
 *   <li>{@code S} and {@code T} are a count followed by so many slots or targets.
 * </ul>
 *
 * <p>The descriptions call the slot written {@code d}, the slots read {@code a}, {@code b} and {@code c}, and the target
 * {@code t}. A slot is an index into the {@link Frame}. It holds a value or, where the description says raw, the bits of
 * a float or of a boxed integer. Names in capitals are the OCaml instructions that become this one; those that only move
 * values on the stack (ACC, PUSH, POP, PUSHTRAP, PUSH_RETADDR, GRAB) become nothing.
 */
public enum Op {
    /** d = a. ASSIGN */
    MOVE(OpNumber.MOVE, "ds", GOES_ON, NONE, LOOP),

    /** d = word. CONST, ATOM */
    CONSTANT(OpNumber.CONSTANT, "di", GOES_ON, NONE, LOOP),

    /** d = (low, high) */
    WIDE_CONSTANT(OpNumber.WIDE_CONSTANT, "dii", GOES_ON, NONE, LOOP),

    /** d = globals[n]. GETGLOBAL */
    GLOBAL(OpNumber.GLOBAL, "di", GOES_ON, NONE, LOOP),

    /** d = globals[n][field]. GETGLOBALFIELD */
    GLOBAL_FIELD(OpNumber.GLOBAL_FIELD, "dii", GOES_ON, NONE, LOOP),

    /** d = a[n]. GETFIELD, GETFLOATFIELD, ENVACC, and unboxing */
    FIELD(OpNumber.FIELD, "dsi", GOES_ON, NONE, LOOP),

    /** a[n] = b. SETFIELD */
    SET_FIELD(OpNumber.SET_FIELD, "sis", GOES_ON, NONE, LOOP),

    /** a[n] = raw b. SETFLOATFIELD */
    SET_RAW_FIELD(OpNumber.SET_RAW_FIELD, "sis", GOES_ON, NONE, LOOP),

    /** a[0] += word. OFFSETREF */
    OFFSET_REF(OpNumber.OFFSET_REF, "si", GOES_ON, NONE, LOOP),

    /** d = (header: a). MAKEBLOCK1, and boxing a float */
    BLOCK1(OpNumber.BLOCK1, "dis", GOES_ON, ALLOCATES, LOOP),

    /** d = (header: a, b). MAKEBLOCK2 */
    BLOCK2(OpNumber.BLOCK2, "diss", GOES_ON, ALLOCATES, LOOP),

    /** d = (header: a, b, c). MAKEBLOCK3 */
    BLOCK3(OpNumber.BLOCK3, "disss", GOES_ON, ALLOCATES, LOOP),

    /** d = (header: count slots). MAKEBLOCK, MAKEFLOATBLOCK, CLOSUREREC */
    BLOCK(OpNumber.BLOCK, "diS", GOES_ON, ALLOCATES, LOOP),

    /** d = a closure of the function with this number, over count slots. CLOSURE */
    CLOSURE(OpNumber.CLOSURE, "diS", GOES_ON, ALLOCATES, LOOP),

    /** d = a boxed integer of this kind that holds raw a */
    BOX_INTEGER(OpNumber.BOX_INTEGER, "dis", GOES_ON, ALLOCATES, LOOP),

    /** d = a + b. ADDINT */
    ADD(OpNumber.ADD, "dss", GOES_ON, NONE, LOOP),

    /** d = a - b. SUBINT */
    SUBTRACT(OpNumber.SUBTRACT, "dss", GOES_ON, NONE, LOOP),

    /** d = a * b. MULINT */
    MULTIPLY(OpNumber.MULTIPLY, "dss", GOES_ON, NONE, LOOP),

    /** d = a / b. DIVINT */
    DIVIDE(OpNumber.DIVIDE, "dss", GOES_ON, MAY_FAIL, LOOP),

    /** d = a mod b. MODINT */
    MODULO(OpNumber.MODULO, "dss", GOES_ON, MAY_FAIL, LOOP),

    /** d = a land b, also raw. ANDINT */
    AND(OpNumber.AND, "dss", GOES_ON, NONE, LOOP),

    /** d = a lor b, also raw. ORINT */
    OR(OpNumber.OR, "dss", GOES_ON, NONE, LOOP),

    /** d = a lxor b. XORINT */
    XOR(OpNumber.XOR, "dss", GOES_ON, NONE, LOOP),

    /** d = a lsl b. LSLINT */
    SHIFT_LEFT(OpNumber.SHIFT_LEFT, "dss", GOES_ON, NONE, LOOP),

    /** d = a lsr b. LSRINT */
    SHIFT_RIGHT(OpNumber.SHIFT_RIGHT, "dss", GOES_ON, NONE, LOOP),

    /** d = a asr b. ASRINT */
    SHIFT_RIGHT_SIGNED(OpNumber.SHIFT_RIGHT_SIGNED, "dss", GOES_ON, NONE, LOOP),

    /** d = a + word. OFFSETINT, OFFSETCLOSURE */
    ADD_CONSTANT(OpNumber.ADD_CONSTANT, "dsi", GOES_ON, NONE, LOOP),

    /** d = word - a. NEGINT, BOOLNOT */
    SUBTRACT_FROM_CONSTANT(OpNumber.SUBTRACT_FROM_CONSTANT, "dsi", GOES_ON, NONE, LOOP),

    /** d = a land word */
    AND_CONSTANT(OpNumber.AND_CONSTANT, "dsi", GOES_ON, NONE, LOOP),

    /** raw d = raw a + raw b, and likewise up to {@link #RAW_XOR} */
    RAW_ADD(OpNumber.RAW_ADD, "dss", GOES_ON, NONE, LOOP),
    RAW_SUBTRACT(OpNumber.RAW_SUBTRACT, "dss", GOES_ON, NONE, LOOP),
    RAW_MULTIPLY(OpNumber.RAW_MULTIPLY, "dss", GOES_ON, NONE, LOOP),
    RAW_DIVIDE(OpNumber.RAW_DIVIDE, "dss", GOES_ON, MAY_FAIL, LOOP),
    RAW_MODULO(OpNumber.RAW_MODULO, "dss", GOES_ON, MAY_FAIL, LOOP),
    RAW_XOR(OpNumber.RAW_XOR, "dss", GOES_ON, NONE, LOOP),

    /** raw d = raw a lsl b, and likewise for lsr and asr */
    RAW_SHIFT_LEFT(OpNumber.RAW_SHIFT_LEFT, "dss", GOES_ON, NONE, LOOP),
    RAW_SHIFT_RIGHT(OpNumber.RAW_SHIFT_RIGHT, "dss", GOES_ON, NONE, LOOP),
    RAW_SHIFT_RIGHT_SIGNED(OpNumber.RAW_SHIFT_RIGHT_SIGNED, "dss", GOES_ON, NONE, LOOP),

    /** raw d = the low 32 bits of raw a, sign-extended */
    NARROW(OpNumber.NARROW, "ds", GOES_ON, NONE, LOOP),

    /** d = raw a as an integer value */
    TAG(OpNumber.TAG, "ds", GOES_ON, NONE, LOOP),

    /** raw d = the integer value a */
    UNTAG(OpNumber.UNTAG, "ds", GOES_ON, NONE, LOOP),

    /** raw d = raw a +. raw b, and likewise up to {@link #FLOAT_DIVIDE} */
    FLOAT_ADD(OpNumber.FLOAT_ADD, "dss", GOES_ON, NONE, LOOP),
    FLOAT_SUBTRACT(OpNumber.FLOAT_SUBTRACT, "dss", GOES_ON, NONE, LOOP),
    FLOAT_MULTIPLY(OpNumber.FLOAT_MULTIPLY, "dss", GOES_ON, NONE, LOOP),
    FLOAT_DIVIDE(OpNumber.FLOAT_DIVIDE, "dss", GOES_ON, NONE, LOOP),

    /** raw d = sqrt (raw a) */
    FLOAT_SQUARE_ROOT(OpNumber.FLOAT_SQUARE_ROOT, "ds", GOES_ON, NONE, LOOP),

    /** raw d = float_of_int a */
    FLOAT_OF_INT(OpNumber.FLOAT_OF_INT, "ds", GOES_ON, NONE, LOOP),

    /** d = int_of_float (raw a) */
    INT_OF_FLOAT(OpNumber.INT_OF_FLOAT, "ds", GOES_ON, NONE, LOOP),

    /** d = whether a and b stand in this {@link Relation}. EQ, NEQ, LTINT, LEINT, GTINT, GEINT */
    COMPARE(OpNumber.COMPARE, "dssi", GOES_ON, NONE, LOOP),

    /** The same without signs. ULTINT, UGEINT */
    COMPARE_UNSIGNED(OpNumber.COMPARE_UNSIGNED, "dssi", GOES_ON, NONE, LOOP),

    /** The same for raw floats. */
    COMPARE_FLOAT(OpNumber.COMPARE_FLOAT, "dssi", GOES_ON, NONE, LOOP),

    /** The same, or with {@link Relation#THREE_WAY} the result of {@code compare}; but for integers, the primitive. */
    COMPARE_POLYMORPHIC(OpNumber.COMPARE_POLYMORPHIC, "dssi", GOES_ON, USES_PRIMITIVE, LOOP),

    /** d = whether a is an integer. ISINT */
    IS_INT(OpNumber.IS_INT, "ds", GOES_ON, NONE, LOOP),

    /** d = the size of a. VECTLENGTH */
    ARRAY_LENGTH(OpNumber.ARRAY_LENGTH, "ds", GOES_ON, NONE, LOOP),

    /** d = a[b]. GETVECTITEM, GETMETHOD */
    ELEMENT(OpNumber.ELEMENT, "dss", GOES_ON, NONE, LOOP),

    /** The same with a bounds check. */
    CHECKED_ELEMENT(OpNumber.CHECKED_ELEMENT, "dss", GOES_ON, MAY_FAIL, LOOP),

    /** The same for an array that may be of floats; for those, and out of bounds, the primitive. */
    GENERIC_ELEMENT(OpNumber.GENERIC_ELEMENT, "dss", GOES_ON, USES_PRIMITIVE, LOOP),

    /** a[b] = c. SETVECTITEM */
    SET_ELEMENT(OpNumber.SET_ELEMENT, "sss", GOES_ON, MAY_FAIL, LOOP),
    SET_CHECKED_ELEMENT(OpNumber.SET_CHECKED_ELEMENT, "sss", GOES_ON, MAY_FAIL, LOOP),

    /** d = unit, and otherwise as {@link #GENERIC_ELEMENT} is to {@link #ELEMENT} */
    SET_GENERIC_ELEMENT(OpNumber.SET_GENERIC_ELEMENT, "dsss", GOES_ON, USES_PRIMITIVE, LOOP),

    /** a[b] = raw c */
    SET_RAW_ELEMENT(OpNumber.SET_RAW_ELEMENT, "sss", GOES_ON, MAY_FAIL, LOOP),
    SET_CHECKED_RAW_ELEMENT(OpNumber.SET_CHECKED_RAW_ELEMENT, "sss", GOES_ON, MAY_FAIL, LOOP),

    /** d = the length of the string a */
    STRING_LENGTH(OpNumber.STRING_LENGTH, "ds", GOES_ON, NONE, LOOP),

    /** d = a.[b]. GETSTRINGCHAR, GETBYTESCHAR */
    BYTE(OpNumber.BYTE, "dss", GOES_ON, NONE, LOOP),
    CHECKED_BYTE(OpNumber.CHECKED_BYTE, "dss", GOES_ON, MAY_FAIL, LOOP),

    /** a.[b] = c. SETBYTESCHAR */
    SET_BYTE(OpNumber.SET_BYTE, "sss", GOES_ON, MAY_FAIL, LOOP),
    SET_CHECKED_BYTE(OpNumber.SET_CHECKED_BYTE, "sss", GOES_ON, MAY_FAIL, LOOP),

    /** Goes to t. BRANCH */
    JUMP(OpNumber.JUMP, "t", ENDS, NONE, LOOP),

    /** Goes to t if a = b, and likewise up to {@link #IF_LESS_OR_EQUAL}. A comparison followed by BRANCHIF(NOT) */
    IF_EQUAL(OpNumber.IF_EQUAL, "sst", GOES_ON, NONE, LOOP),
    IF_NOT_EQUAL(OpNumber.IF_NOT_EQUAL, "sst", GOES_ON, NONE, LOOP),
    IF_LESS(OpNumber.IF_LESS, "sst", GOES_ON, NONE, LOOP),
    IF_LESS_OR_EQUAL(OpNumber.IF_LESS_OR_EQUAL, "sst", GOES_ON, NONE, LOOP),

    /** Goes to t if a = word, and likewise up to {@link #IF_GREATER_CONSTANT}. BRANCHIF(NOT), BEQ to BGEINT */
    IF_EQUAL_CONSTANT(OpNumber.IF_EQUAL_CONSTANT, "sit", GOES_ON, NONE, LOOP),
    IF_NOT_EQUAL_CONSTANT(OpNumber.IF_NOT_EQUAL_CONSTANT, "sit", GOES_ON, NONE, LOOP),
    IF_LESS_CONSTANT(OpNumber.IF_LESS_CONSTANT, "sit", GOES_ON, NONE, LOOP),
    IF_GREATER_CONSTANT(OpNumber.IF_GREATER_CONSTANT, "sit", GOES_ON, NONE, LOOP),

    /** Goes to t if a and b, without signs, stand in this relation. BULTINT, BUGEINT */
    IF_UNSIGNED(OpNumber.IF_UNSIGNED, "ssit", GOES_ON, NONE, LOOP),

    /** The same for raw floats. */
    IF_FLOAT(OpNumber.IF_FLOAT, "ssit", GOES_ON, NONE, LOOP),

    /** Goes to t if the lowest bit of a is this bit. ISINT followed by BRANCHIF(NOT) */
    IF_LOW_BIT(OpNumber.IF_LOW_BIT, "sit", GOES_ON, NONE, LOOP),

    /** Adds the word to a, and goes to t unless a was b. The end of a for loop */
    NEXT(OpNumber.NEXT, "usit", GOES_ON, NONE, LOOP),

    /** Goes to one of count targets: the first so many are for the integers a, the others for the tags. SWITCH */
    SWITCH(OpNumber.SWITCH, "siT", ENDS, NONE, LOOP),

    /** Applies a to b, in a frame that starts at d and leaves its result there. APPLY1 */
    APPLY1(OpNumber.APPLY1, "dss", CALLS, SUSPENDS, LOOP),
    APPLY2(OpNumber.APPLY2, "dsss", CALLS, SUSPENDS, LOOP),
    APPLY3(OpNumber.APPLY3, "dssss", CALLS, SUSPENDS, LOOP),

    /** The same for n arguments that are in their places already. APPLY */
    APPLY(OpNumber.APPLY, "dsn", CALLS, SUSPENDS, LOOP),

    /** Applies a to b in this frame. APPTERM1 */
    TAIL_APPLY1(OpNumber.TAIL_APPLY1, "ss", TAIL_CALLS, NONE, LOOP),
    TAIL_APPLY2(OpNumber.TAIL_APPLY2, "sss", TAIL_CALLS, NONE, LOOP),
    TAIL_APPLY3(OpNumber.TAIL_APPLY3, "ssss", TAIL_CALLS, NONE, LOOP),

    /** The same for n arguments that are in their places already. APPTERM */
    TAIL_APPLY(OpNumber.TAIL_APPLY, "sn", TAIL_CALLS, NONE, LOOP),

    /** Returns a. RETURN, STOP */
    RETURN(OpNumber.RETURN, "s", ENDS, NONE, LOOP),

    /** d = the method of the object a that has the label b, found through this cache. GETPUBMET, GETDYNMET */
    METHOD(OpNumber.METHOD, "dssi", GOES_ON, NONE, LOOP),

    /** Is a safepoint if one is due. CHECK_SIGNALS, POPTRAP */
    POLL(OpNumber.POLL, "", GOES_ON, SUSPENDS, LOOP),

    /** Counts a run of the function or loop with this number, or runs its compiled code if it has that. */
    COUNT(OpNumber.COUNT, "i", GOES_ON, SUSPENDS, LOOP),

    /** Makes room for the frame, and polls. Calls skip it when they can. */
    ENTER(OpNumber.ENTER, "", GOES_ON, SUSPENDS, DRIVER),

    /** d = the site's primitive applied to count slots. C_CALL */
    PRIMITIVE(OpNumber.PRIMITIVE, "dS", GOES_ON, USES_PRIMITIVE, DRIVER),

    /** Raises a in this {@link RaiseKind}. RAISE, RERAISE, RAISE_NOTRACE */
    RAISE(OpNumber.RAISE, "si", ENDS, MAY_FAIL, DRIVER),

    /** globals[n] = a. SETGLOBAL */
    SET_GLOBAL(OpNumber.SET_GLOBAL, "is", GOES_ON, NONE, DRIVER_ONLY),

    /** As {@link #BLOCK} with a tag for the header, too large for the minor heap. */
    LARGE_BLOCK(OpNumber.LARGE_BLOCK, "diS", GOES_ON, ALLOCATES, DRIVER_ONLY),

    /** Performs the effect a, to go on in a frame that starts at d. PERFORM */
    PERFORM(OpNumber.PERFORM, "ds", CALLS, SUSPENDS, DRIVER),

    /** On the stack a, applies b to c, to go on in a frame that starts at d. RESUME */
    RESUME(OpNumber.RESUME, "dsss", CALLS, SUSPENDS, DRIVER),

    /** The same in place of this frame. RESUMETERM */
    TAIL_RESUME(OpNumber.TAIL_RESUME, "sss", TAIL_CALLS, SUSPENDS, DRIVER),

    /** Passes on the effect a with its continuation b and last fiber c. REPERFORMTERM */
    REPERFORM(OpNumber.REPERFORM, "sss", TAIL_CALLS, SUSPENDS, DRIVER),

    /** Reports the OCaml instruction at this position. */
    TRACE(OpNumber.TRACE, "i", GOES_ON, NONE, DRIVER_ONLY),

    /** Applies a function's result to the arguments that were too many for it. */
    APPLY_REST(OpNumber.APPLY_REST, "", ENDS, NONE, DRIVER_ONLY),

    /** Returns a to Java code. */
    LEAVE(OpNumber.LEAVE, "s", ENDS, NONE, DRIVER_ONLY),

    /** Raises a in Java code. */
    LEAVE_RAISING(OpNumber.LEAVE_RAISING, "s", ENDS, NONE, DRIVER_ONLY),

    /** Ends a fiber with its result. */
    FIBER_RETURN(OpNumber.FIBER_RETURN, "", ENDS, NONE, DRIVER_ONLY),

    /** Ends a fiber with an exception. */
    FIBER_RAISE(OpNumber.FIBER_RAISE, "", ENDS, NONE, DRIVER_ONLY),

    /** Never runs: it is where a frame stands that is only a link, and waits to be given a call. */
    WAIT(OpNumber.WAIT, "", ENDS, SUSPENDS, DRIVER_ONLY);

    /** Where control goes after an instruction, apart from its targets. */
    public enum Flow {
        /** To the next instruction. */
        GOES_ON,
        /** To a callee, whose frame starts at the slot written, and on its return to the next instruction. */
        CALLS,
        /** To a callee that takes over the frame. */
        TAIL_CALLS,
        /** Never to the next instruction. */
        ENDS
    }

    /** Why an instruction has a {@link Site}, if it has one. */
    public enum Effect {
        NONE,
        /** It may raise an exception, or store outside the heap. */
        MAY_FAIL,
        /** It makes the block that {@link Instruction#newBlock} describes. */
        ALLOCATES,
        /** It calls its site's primitive on its sources, always or for all but its common case. */
        USES_PRIMITIVE,
        /** Other code may run, or the collector, while the frame waits at it. */
        SUSPENDS
    }

    /** What carries an instruction out. */
    public enum Handler {
        /** Compiled code, or the dispatch loop, which leaves its rare cases to the interpreter's driver. */
        LOOP,
        /** Compiled code, or the driver. */
        DRIVER,
        /** Only the driver: compiled code unwinds when it gets there. */
        DRIVER_ONLY
    }

    private static final Op[] BY_NUMBER = new Op[values().length];

    static {
        for (Op op : values()) {
            BY_NUMBER[op.number] = op;
        }
    }

    private final int number;
    private final String format;
    private final Flow flow;
    private final Effect effect;
    private final Handler handler;
    private final boolean endsInList;
    private final int fixedSources;
    private final int constants;

    Op(int number, String format, Flow flow, Effect effect, Handler handler) {
        this.number = number;
        this.format = format;
        this.flow = flow;
        this.effect = effect;
        this.handler = handler;
        endsInList = format.endsWith("S") || format.endsWith("T");
        fixedSources = count(format, 's') + count(format, 'u');
        constants = count(format, 'i');
    }

    private static int count(String format, char letter) {
        int count = 0;
        for (int at = format.indexOf(letter); at >= 0; at = format.indexOf(letter, at + 1)) {
            count++;
        }
        return count;
    }

    /** The slots that it reads, apart from a list of them. */
    int fixedSources() {
        return fixedSources;
    }

    int constants() {
        return constants;
    }

    public static Op of(int number) {
        return BY_NUMBER[number];
    }

    public int number() {
        return number;
    }

    public String format() {
        return format;
    }

    public Flow flow() {
        return flow;
    }

    public Effect effect() {
        return effect;
    }

    public Handler handler() {
        return handler;
    }

    public boolean hasSite() {
        return effect != NONE;
    }

    /** The words of the instruction at this place in the code, which has this op. */
    public int length(int[] code, int pc) {
        return 1 + format.length() + (endsInList ? code[pc + format.length()] : 0);
    }

    /** For an op whose result is followed by the slots that it reads: the index in the code of the first of those. */
    public int firstSource(int pc) {
        return pc + (endsInList ? 3 : 2);
    }
}
