package org.bactrian.vm.code;

/**
 * The register code's instructions. One is its number followed by its operands, all {@code int}s.
 *
 * <p>In the descriptions, {@code d} is the slot written; {@code a}, {@code b} and {@code c} are slots read; {@code t} is
 * a jump target; other names are constants. A slot is an index into the {@link Frame}. It holds a value or, where it
 * says raw, the bits of a float or of a boxed integer. Names in capitals are the OCaml instructions that become this
 * one; those that only move values on the stack (ACC, PUSH, POP, PUSHTRAP, PUSH_RETADDR, GRAB) become nothing.
 *
 * <p>The numbers follow how often real programs run them, because C1 compiles the dispatch into a chain of comparisons.
 */
public final class Op {
    /** d = a. ASSIGN */
    public static final int MOVE = 10;
    /** d = word. CONST, ATOM */
    public static final int CONSTANT = 3;
    /** d = (low, high) */
    public static final int WIDE_CONSTANT = 53;
    /** d = globals[n]. GETGLOBAL */
    public static final int GLOBAL = 38;
    /** d = globals[n][field]. GETGLOBALFIELD */
    public static final int GLOBAL_FIELD = 11;

    /** d = a[n]. GETFIELD, GETFLOATFIELD, ENVACC, and unboxing */
    public static final int FIELD = 0;
    /** a[n] = b. SETFIELD */
    public static final int SET_FIELD = 35;
    /** a[n] = raw b. SETFLOATFIELD */
    public static final int SET_RAW_FIELD = 54;
    /** a[0] += word. OFFSETREF */
    public static final int OFFSET_REF = 55;

    /** d = (header: a). MAKEBLOCK1, and boxing a float */
    public static final int BLOCK1 = 21;
    /** d = (header: a, b). MAKEBLOCK2 */
    public static final int BLOCK2 = 22;
    /** d = (header: a, b, c). MAKEBLOCK3 */
    public static final int BLOCK3 = 23;
    /** d = (header: count slots). MAKEBLOCK, MAKEFLOATBLOCK, CLOSUREREC */
    public static final int BLOCK = 42;
    /** d = a closure for the address (low, high) over count slots. CLOSURE */
    public static final int CLOSURE = 34;
    /** d = a boxed integer of this kind that holds raw a */
    public static final int BOX_INTEGER = 56;

    /** d = a + b. ADDINT */
    public static final int ADD = 26;
    /** d = a - b. SUBINT */
    public static final int SUBTRACT = 41;
    /** d = a * b. MULINT */
    public static final int MULTIPLY = 49;
    /** d = a / b. DIVINT */
    public static final int DIVIDE = 57;
    /** d = a mod b. MODINT */
    public static final int MODULO = 58;
    /** d = a land b, also raw. ANDINT */
    public static final int AND = 59;
    /** d = a lor b, also raw. ORINT */
    public static final int OR = 60;
    /** d = a lxor b. XORINT */
    public static final int XOR = 61;
    /** d = a lsl b. LSLINT */
    public static final int SHIFT_LEFT = 62;
    /** d = a lsr b. LSRINT */
    public static final int SHIFT_RIGHT = 63;
    /** d = a asr b. ASRINT */
    public static final int SHIFT_RIGHT_SIGNED = 64;
    /** d = a + word. OFFSETINT, OFFSETCLOSURE */
    public static final int ADD_CONSTANT = 5;
    /** d = word - a. NEGINT, BOOLNOT */
    public static final int SUBTRACT_FROM_CONSTANT = 65;
    /** d = a land word */
    public static final int AND_CONSTANT = 40;

    /** raw d = raw a + raw b, and likewise up to {@link #RAW_XOR} */
    public static final int RAW_ADD = 66;

    public static final int RAW_SUBTRACT = 67;
    public static final int RAW_MULTIPLY = 68;
    public static final int RAW_DIVIDE = 69;
    public static final int RAW_MODULO = 70;
    public static final int RAW_XOR = 71;
    /** raw d = raw a lsl b, and likewise for lsr and asr */
    public static final int RAW_SHIFT_LEFT = 72;

    public static final int RAW_SHIFT_RIGHT = 73;
    public static final int RAW_SHIFT_RIGHT_SIGNED = 74;
    /** raw d = the low 32 bits of raw a, sign-extended */
    public static final int NARROW = 75;
    /** d = raw a as an integer value */
    public static final int TAG = 76;
    /** raw d = the integer value a */
    public static final int UNTAG = 77;

    /** raw d = raw a +. raw b, and likewise up to {@link #FLOAT_DIVIDE} */
    public static final int FLOAT_ADD = 52;

    public static final int FLOAT_SUBTRACT = 78;
    public static final int FLOAT_MULTIPLY = 51;
    public static final int FLOAT_DIVIDE = 79;
    /** raw d = sqrt (raw a) */
    public static final int FLOAT_SQUARE_ROOT = 80;
    /** raw d = float_of_int a */
    public static final int FLOAT_OF_INT = 81;
    /** d = int_of_float (raw a) */
    public static final int INT_OF_FLOAT = 82;

    /** d = whether a and b stand in this {@link Relation}. EQ, NEQ, LTINT, LEINT, GTINT, GEINT */
    public static final int COMPARE = 36;
    /** The same without signs. ULTINT, UGEINT */
    public static final int COMPARE_UNSIGNED = 83;
    /** The same for raw floats. */
    public static final int COMPARE_FLOAT = 84;
    /** The same, or with {@link Relation#THREE_WAY} the result of {@code compare}; but for integers, the primitive. */
    public static final int COMPARE_POLYMORPHIC = 45;
    /** d = whether a is an integer. ISINT */
    public static final int IS_INT = 85;

    /** d = the size of a. VECTLENGTH */
    public static final int ARRAY_LENGTH = 47;
    /** d = a[b]. GETVECTITEM, GETMETHOD */
    public static final int ELEMENT = 39;
    /** The same with a bounds check. */
    public static final int CHECKED_ELEMENT = 25;
    /** The same for an array that may be of floats; for those, and out of bounds, the primitive. */
    public static final int GENERIC_ELEMENT = 46;
    /** a[b] = c. SETVECTITEM */
    public static final int SET_ELEMENT = 86;

    public static final int SET_CHECKED_ELEMENT = 87;
    /** d = unit, and otherwise as {@link #GENERIC_ELEMENT} is to {@link #ELEMENT} */
    public static final int SET_GENERIC_ELEMENT = 88;
    /** a[b] = raw c */
    public static final int SET_RAW_ELEMENT = 89;

    public static final int SET_CHECKED_RAW_ELEMENT = 90;

    /** d = the length of the string a */
    public static final int STRING_LENGTH = 48;
    /** d = a.[b]. GETSTRINGCHAR, GETBYTESCHAR */
    public static final int BYTE = 44;

    public static final int CHECKED_BYTE = 43;
    /** a.[b] = c. SETBYTESCHAR */
    public static final int SET_BYTE = 91;

    public static final int SET_CHECKED_BYTE = 92;

    /** Goes to t. BRANCH */
    public static final int JUMP = 24;
    /** Goes to t if a = b, and likewise up to {@link #IF_LESS_OR_EQUAL}. A comparison followed by BRANCHIF(NOT) */
    public static final int IF_EQUAL = 33;

    public static final int IF_NOT_EQUAL = 32;
    public static final int IF_LESS = 31;
    public static final int IF_LESS_OR_EQUAL = 27;
    /** Goes to t if a = word, and likewise up to {@link #IF_GREATER_CONSTANT}. BRANCHIF(NOT), BEQ to BGEINT */
    public static final int IF_EQUAL_CONSTANT = 2;

    public static final int IF_NOT_EQUAL_CONSTANT = 12;
    public static final int IF_LESS_CONSTANT = 30;
    public static final int IF_GREATER_CONSTANT = 29;
    /** Goes to t if a and b, without signs, stand in this relation. BULTINT, BUGEINT */
    public static final int IF_UNSIGNED = 93;
    /** The same for raw floats. */
    public static final int IF_FLOAT = 94;
    /** Goes to t if the lowest bit of a is this bit. ISINT followed by BRANCHIF(NOT) */
    public static final int IF_LOW_BIT = 37;
    /** Adds the word to a, and goes to t unless a was b. The end of a for loop */
    public static final int NEXT = 28;
    /** Goes to one of count targets: the first so many are for the integers a, the others for the tags. SWITCH */
    public static final int SWITCH = 13;

    /** Applies a to b, in a frame that starts at d and leaves its result there. APPLY1 */
    public static final int APPLY1 = 6;

    public static final int APPLY2 = 7;
    public static final int APPLY3 = 8;
    /** The same for n arguments that are in their places already. APPLY */
    public static final int APPLY = 9;
    /** Applies a to b in this frame. APPTERM1 */
    public static final int TAIL_APPLY1 = 14;

    public static final int TAIL_APPLY2 = 15;
    public static final int TAIL_APPLY3 = 16;
    /** The same for n arguments that are in their places already. APPTERM */
    public static final int TAIL_APPLY = 17;
    /** Returns a. RETURN, STOP */
    public static final int RETURN = 1;
    /** d = the method of the object a that has the label b; the last operand caches its place. GETPUBMET, GETDYNMET */
    public static final int METHOD = 50;

    /** Is a safepoint if one is due. CHECK_SIGNALS, POPTRAP */
    public static final int POLL = 20;
    /** Counts down its second operand, to have the entry with this number compiled. */
    public static final int COUNT = 4;

    // The dispatch loop leaves the rest to its caller.

    /** What {@link #COUNT} becomes: runs the compiled entry with this number. */
    public static final int RUN_COMPILED = 18;
    /** Makes room for the frame, and polls. Calls skip it when they can. */
    public static final int ENTER = 95;
    /** d = the site's primitive applied to count slots. C_CALL */
    public static final int PRIMITIVE = 19;
    /** Raises a in this manner. RAISE, RERAISE, RAISE_NOTRACE */
    public static final int RAISE = 96;
    /** globals[n] = a. SETGLOBAL */
    public static final int SET_GLOBAL = 97;
    /** As {@link #BLOCK} with a tag for the header, too large for the minor heap. */
    public static final int LARGE_BLOCK = 98;
    /** Performs the effect a, to go on in a frame that starts at d. PERFORM */
    public static final int PERFORM = 99;
    /** On the stack a, applies b to c, to go on in a frame at d, which is 0 for a tail call. RESUME, RESUMETERM */
    public static final int RESUME = 100;
    /** Passes on the effect a with its continuation b and last fiber c. REPERFORMTERM */
    public static final int REPERFORM = 101;
    /** Reports the OCaml instruction at this position. */
    public static final int TRACE = 102;

    /** Applies a function's result to the arguments that were too many for it. */
    public static final int APPLY_REST = 103;
    /** Returns a to Java code. */
    public static final int LEAVE = 104;
    /** Raises a in Java code. */
    public static final int LEAVE_RAISING = 105;
    /** Ends a fiber with its result. */
    public static final int FIBER_RETURN = 106;
    /** Ends a fiber with an exception. */
    public static final int FIBER_RAISE = 107;

    /** The manners of {@link #RAISE}. */
    public static final int NEW_BACKTRACE = 0;

    public static final int SAME_BACKTRACE = 1;
    public static final int NO_BACKTRACE = 2;

    private Op() {}

    /**
     * An instruction's operands, a letter each: {@code d} a slot written, {@code s} a slot read, {@code i} a constant,
     * {@code t} a target. A capital stands for a count followed by so many.
     */
    public static String format(int op) {
        return switch (op) {
            case POLL, ENTER, APPLY_REST, FIBER_RETURN, FIBER_RAISE -> "";
            case TRACE -> "i";
            case COUNT, RUN_COMPILED -> "ii";
            case JUMP -> "t";
            case RETURN, LEAVE, LEAVE_RAISING -> "s";
            case CONSTANT, GLOBAL -> "di";
            case WIDE_CONSTANT, GLOBAL_FIELD -> "dii";
            case MOVE, NARROW, TAG, UNTAG, FLOAT_SQUARE_ROOT, FLOAT_OF_INT, INT_OF_FLOAT -> "ds";
            case IS_INT, ARRAY_LENGTH, STRING_LENGTH, PERFORM -> "ds";
            case FIELD, ADD_CONSTANT, SUBTRACT_FROM_CONSTANT, AND_CONSTANT, APPLY -> "dsi";
            case BLOCK1, BOX_INTEGER -> "dis";
            case BLOCK2 -> "diss";
            case BLOCK3 -> "disss";
            case BLOCK, LARGE_BLOCK -> "diS";
            case CLOSURE -> "diiS";
            case PRIMITIVE -> "dS";
            case COMPARE, COMPARE_UNSIGNED, COMPARE_FLOAT, COMPARE_POLYMORPHIC, METHOD -> "dssi";
            case SET_GENERIC_ELEMENT, APPLY2, RESUME -> "dsss";
            case APPLY3 -> "dssss";
            case OFFSET_REF, TAIL_APPLY, RAISE -> "si";
            case SET_GLOBAL -> "is";
            case SET_FIELD, SET_RAW_FIELD -> "sis";
            case TAIL_APPLY1 -> "ss";
            case SET_ELEMENT, SET_CHECKED_ELEMENT, SET_RAW_ELEMENT, SET_CHECKED_RAW_ELEMENT -> "sss";
            case SET_BYTE, SET_CHECKED_BYTE, TAIL_APPLY2, REPERFORM -> "sss";
            case TAIL_APPLY3 -> "ssss";
            case IF_EQUAL, IF_NOT_EQUAL, IF_LESS, IF_LESS_OR_EQUAL -> "sst";
            case IF_EQUAL_CONSTANT, IF_NOT_EQUAL_CONSTANT, IF_LESS_CONSTANT, IF_GREATER_CONSTANT, IF_LOW_BIT -> "sit";
            case IF_UNSIGNED, IF_FLOAT, NEXT -> "ssit";
            case SWITCH -> "siT";
            default -> "dss";
        };
    }
}
