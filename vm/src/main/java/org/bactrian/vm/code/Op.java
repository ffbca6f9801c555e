package org.bactrian.vm.code;

/**
 * The register code's instructions. One is its number followed by its operands, all {@code int}s.
 *
 * <p>In the descriptions, {@code d} is the slot written; {@code a}, {@code b} and {@code c} are slots read; {@code t} is
 * a jump target; other names are constants. A slot is an index into the {@link Frame}. It holds a value or, where it
 * says raw, the bits of a float or of a boxed integer. Names in capitals are the OCaml instructions that become this
 * one; those that only move values on the stack (ACC, PUSH, POP, PUSHTRAP, PUSH_RETADDR, GRAB) become nothing.
 */
public final class Op {
    /** d = a. ASSIGN */
    public static final int MOVE = 0;
    /** d = word. CONST, ATOM */
    public static final int CONSTANT = 1;
    /** d = (low, high) */
    public static final int WIDE_CONSTANT = 2;
    /** d = globals[n]. GETGLOBAL */
    public static final int GLOBAL = 3;
    /** d = globals[n][field]. GETGLOBALFIELD */
    public static final int GLOBAL_FIELD = 4;

    /** d = a[n]. GETFIELD, GETFLOATFIELD, ENVACC, and unboxing */
    public static final int FIELD = 5;
    /** a[n] = b. SETFIELD */
    public static final int SET_FIELD = 6;
    /** a[n] = raw b. SETFLOATFIELD */
    public static final int SET_RAW_FIELD = 7;
    /** a[0] += word. OFFSETREF */
    public static final int OFFSET_REF = 8;

    /** d = (header: a). MAKEBLOCK1, and boxing a float */
    public static final int BLOCK1 = 9;
    /** d = (header: a, b). MAKEBLOCK2 */
    public static final int BLOCK2 = 10;
    /** d = (header: a, b, c). MAKEBLOCK3 */
    public static final int BLOCK3 = 11;
    /** d = (header: count slots). MAKEBLOCK, MAKEFLOATBLOCK, CLOSUREREC */
    public static final int BLOCK = 12;
    /** d = a closure for the address (low, high) over count slots. CLOSURE */
    public static final int CLOSURE = 13;
    /** d = a boxed integer of this kind that holds raw a */
    public static final int BOX_INTEGER = 14;

    /** d = a + b. ADDINT */
    public static final int ADD = 15;
    /** d = a - b. SUBINT */
    public static final int SUBTRACT = 16;
    /** d = a * b. MULINT */
    public static final int MULTIPLY = 17;
    /** d = a / b. DIVINT */
    public static final int DIVIDE = 18;
    /** d = a mod b. MODINT */
    public static final int MODULO = 19;
    /** d = a land b, also raw. ANDINT */
    public static final int AND = 20;
    /** d = a lor b, also raw. ORINT */
    public static final int OR = 21;
    /** d = a lxor b. XORINT */
    public static final int XOR = 22;
    /** d = a lsl b. LSLINT */
    public static final int SHIFT_LEFT = 23;
    /** d = a lsr b. LSRINT */
    public static final int SHIFT_RIGHT = 24;
    /** d = a asr b. ASRINT */
    public static final int SHIFT_RIGHT_SIGNED = 25;
    /** d = a + word. OFFSETINT, OFFSETCLOSURE */
    public static final int ADD_CONSTANT = 26;
    /** d = word - a. NEGINT, BOOLNOT */
    public static final int SUBTRACT_FROM_CONSTANT = 27;
    /** d = a land word */
    public static final int AND_CONSTANT = 28;

    /** raw d = raw a + raw b, and likewise up to {@link #RAW_XOR} */
    public static final int RAW_ADD = 29;

    public static final int RAW_SUBTRACT = 30;
    public static final int RAW_MULTIPLY = 31;
    public static final int RAW_DIVIDE = 32;
    public static final int RAW_MODULO = 33;
    public static final int RAW_XOR = 34;
    /** raw d = raw a lsl b, and likewise for lsr and asr */
    public static final int RAW_SHIFT_LEFT = 35;

    public static final int RAW_SHIFT_RIGHT = 36;
    public static final int RAW_SHIFT_RIGHT_SIGNED = 37;
    /** raw d = the low 32 bits of raw a, sign-extended */
    public static final int NARROW = 38;
    /** d = raw a as an integer value */
    public static final int TAG = 39;
    /** raw d = the integer value a */
    public static final int UNTAG = 40;

    /** raw d = raw a +. raw b, and likewise up to {@link #FLOAT_DIVIDE} */
    public static final int FLOAT_ADD = 41;

    public static final int FLOAT_SUBTRACT = 42;
    public static final int FLOAT_MULTIPLY = 43;
    public static final int FLOAT_DIVIDE = 44;
    /** raw d = sqrt (raw a) */
    public static final int FLOAT_SQUARE_ROOT = 45;
    /** raw d = float_of_int a */
    public static final int FLOAT_OF_INT = 46;
    /** d = int_of_float (raw a) */
    public static final int INT_OF_FLOAT = 47;

    /** d = whether a and b stand in this {@link Relation}. EQ, NEQ, LTINT, LEINT, GTINT, GEINT */
    public static final int COMPARE = 48;
    /** The same without signs. ULTINT, UGEINT */
    public static final int COMPARE_UNSIGNED = 49;
    /** The same for raw floats. */
    public static final int COMPARE_FLOAT = 50;
    /** The same, or with {@link Relation#THREE_WAY} the result of {@code compare}; but for integers, the primitive. */
    public static final int COMPARE_POLYMORPHIC = 51;
    /** d = whether a is an integer. ISINT */
    public static final int IS_INT = 52;

    /** d = the size of a. VECTLENGTH */
    public static final int ARRAY_LENGTH = 53;
    /** d = a[b]. GETVECTITEM, GETMETHOD */
    public static final int ELEMENT = 54;
    /** The same with a bounds check. */
    public static final int CHECKED_ELEMENT = 55;
    /** The same for an array that may be of floats; for those, and out of bounds, the primitive. */
    public static final int GENERIC_ELEMENT = 56;
    /** a[b] = c. SETVECTITEM */
    public static final int SET_ELEMENT = 57;

    public static final int SET_CHECKED_ELEMENT = 58;
    /** d = unit, and otherwise as {@link #GENERIC_ELEMENT} is to {@link #ELEMENT} */
    public static final int SET_GENERIC_ELEMENT = 59;
    /** a[b] = raw c */
    public static final int SET_RAW_ELEMENT = 60;

    public static final int SET_CHECKED_RAW_ELEMENT = 61;

    /** d = the length of the string a */
    public static final int STRING_LENGTH = 62;
    /** d = a.[b]. GETSTRINGCHAR, GETBYTESCHAR */
    public static final int BYTE = 63;

    public static final int CHECKED_BYTE = 64;
    /** a.[b] = c. SETBYTESCHAR */
    public static final int SET_BYTE = 65;

    public static final int SET_CHECKED_BYTE = 66;

    /** Goes to t. BRANCH */
    public static final int JUMP = 67;
    /** Goes to t if a = b, and likewise up to {@link #IF_LESS_OR_EQUAL}. A comparison followed by BRANCHIF(NOT) */
    public static final int IF_EQUAL = 68;

    public static final int IF_NOT_EQUAL = 69;
    public static final int IF_LESS = 70;
    public static final int IF_LESS_OR_EQUAL = 71;
    /** Goes to t if a = word, and likewise up to {@link #IF_GREATER_CONSTANT}. BRANCHIF(NOT), BEQ to BGEINT */
    public static final int IF_EQUAL_CONSTANT = 72;

    public static final int IF_NOT_EQUAL_CONSTANT = 73;
    public static final int IF_LESS_CONSTANT = 74;
    public static final int IF_GREATER_CONSTANT = 75;
    /** Goes to t if a and b, without signs, stand in this relation. BULTINT, BUGEINT */
    public static final int IF_UNSIGNED = 76;
    /** The same for raw floats. */
    public static final int IF_FLOAT = 77;
    /** Goes to t if the lowest bit of a is this bit. ISINT followed by BRANCHIF(NOT) */
    public static final int IF_LOW_BIT = 78;
    /** Adds the word to a, and goes to t unless a was b. The end of a for loop */
    public static final int NEXT = 79;
    /** Goes to one of count targets: the first so many are for the integers a, the others for the tags. SWITCH */
    public static final int SWITCH = 80;

    /** Applies a to b, in a frame that starts at d and leaves its result there. APPLY1 */
    public static final int APPLY1 = 81;

    public static final int APPLY2 = 82;
    public static final int APPLY3 = 83;
    /** The same for n arguments that are in their places already. APPLY */
    public static final int APPLY = 84;
    /** Applies a to b in this frame. APPTERM1 */
    public static final int TAIL_APPLY1 = 85;

    public static final int TAIL_APPLY2 = 86;
    public static final int TAIL_APPLY3 = 87;
    /** The same for n arguments that are in their places already. APPTERM */
    public static final int TAIL_APPLY = 88;
    /** Returns a. RETURN, STOP */
    public static final int RETURN = 89;
    /** d = the method of the object a that has the label b; the last operand caches its place. GETPUBMET, GETDYNMET */
    public static final int METHOD = 90;

    /** Is a safepoint if one is due. CHECK_SIGNALS, POPTRAP */
    public static final int POLL = 91;
    /** Counts down its second operand, to have the entry with this number compiled. */
    public static final int COUNT = 92;

    // The dispatch loop leaves the rest to its caller.

    /** What {@link #COUNT} becomes: runs the compiled entry with this number. */
    public static final int RUN_COMPILED = 93;
    /** Makes room for the frame, and polls. Calls skip it when they can. */
    public static final int ENTER = 94;
    /** d = the site's primitive applied to count slots. C_CALL */
    public static final int PRIMITIVE = 95;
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
