package org.bactrian.loader.format;

import static org.bactrian.loader.format.Operand.CACHE;
import static org.bactrian.loader.format.Operand.CASE_COUNTS;
import static org.bactrian.loader.format.Operand.COUNT;
import static org.bactrian.loader.format.Operand.FIELD_INDEX;
import static org.bactrian.loader.format.Operand.FRAME_SIZE;
import static org.bactrian.loader.format.Operand.FUNCTION;
import static org.bactrian.loader.format.Operand.GLOBAL;
import static org.bactrian.loader.format.Operand.INTEGER;
import static org.bactrian.loader.format.Operand.PRIMITIVE;
import static org.bactrian.loader.format.Operand.SIZE;
import static org.bactrian.loader.format.Operand.STACK_SLOT;
import static org.bactrian.loader.format.Operand.TAG;
import static org.bactrian.loader.format.Operand.TARGET;

import java.util.List;

/**
 * OCaml's instructions, in the order of their numbers.
 *
 * <p>A row gives the stack words that the instruction pops and pushes, then its operands. Where an operand says how
 * many more, {@link #pops} and {@link #pushes} add that. {@code stack[0]} is the top of the stack.
 */
@SuppressWarnings({"EnumOrdinal", "ImmutableEnumChecker"}) // The ordinal is the opcode; the lists are unmodifiable.
public enum Opcode {
    /** accu = stack[0] */
    ACC0(0, 0),
    /** accu = stack[1] */
    ACC1(0, 0),
    /** accu = stack[2] */
    ACC2(0, 0),
    /** accu = stack[3] */
    ACC3(0, 0),
    /** accu = stack[4] */
    ACC4(0, 0),
    /** accu = stack[5] */
    ACC5(0, 0),
    /** accu = stack[6] */
    ACC6(0, 0),
    /** accu = stack[7] */
    ACC7(0, 0),
    /** accu = stack[n] */
    ACC(0, 0, STACK_SLOT),
    /** Pushes accu. */
    PUSH(0, 1),
    /** Pushes accu, then accu = stack[0] */
    PUSHACC0(0, 1),
    /** Pushes accu, then accu = stack[1] */
    PUSHACC1(0, 1),
    /** Pushes accu, then accu = stack[2] */
    PUSHACC2(0, 1),
    /** Pushes accu, then accu = stack[3] */
    PUSHACC3(0, 1),
    /** Pushes accu, then accu = stack[4] */
    PUSHACC4(0, 1),
    /** Pushes accu, then accu = stack[5] */
    PUSHACC5(0, 1),
    /** Pushes accu, then accu = stack[6] */
    PUSHACC6(0, 1),
    /** Pushes accu, then accu = stack[7] */
    PUSHACC7(0, 1),
    /** Pushes accu, then accu = stack[n] */
    PUSHACC(0, 1, STACK_SLOT),
    /** Drops n words. */
    POP(0, 0, COUNT),
    /** stack[n] = accu; accu = () */
    ASSIGN(0, 0, STACK_SLOT),
    /** accu = env.field[1] */
    ENVACC1(0, 0),
    /** accu = env.field[2] */
    ENVACC2(0, 0),
    /** accu = env.field[3] */
    ENVACC3(0, 0),
    /** accu = env.field[4] */
    ENVACC4(0, 0),
    /** accu = env.field[n] */
    ENVACC(0, 0, FIELD_INDEX),
    /** Pushes accu, then accu = env.field[1] */
    PUSHENVACC1(0, 1),
    /** Pushes accu, then accu = env.field[2] */
    PUSHENVACC2(0, 1),
    /** Pushes accu, then accu = env.field[3] */
    PUSHENVACC3(0, 1),
    /** Pushes accu, then accu = env.field[4] */
    PUSHENVACC4(0, 1),
    /** Pushes accu, then accu = env.field[n] */
    PUSHENVACC(0, 1, FIELD_INDEX),
    /** Pushes the frame that the matching {@link #APPLY} returns through. */
    PUSH_RETADDR(0, 3, TARGET),
    /** Calls the closure in accu with the top n values, which lie on a return frame. */
    APPLY(0, 0, SIZE),
    /** Calls the closure in accu with the top value. */
    APPLY1(1, 0),
    /** Calls the closure in accu with the top two values. */
    APPLY2(2, 0),
    /** Calls the closure in accu with the top three values. */
    APPLY3(3, 0),
    /** Calls the closure in accu with the top n values, replacing the current frame of the given size. */
    APPTERM(0, 0, SIZE, FRAME_SIZE),
    /** {@link #APPTERM} with the top value. */
    APPTERM1(1, 0, FRAME_SIZE),
    /** {@link #APPTERM} with the top two values. */
    APPTERM2(2, 0, FRAME_SIZE),
    /** {@link #APPTERM} with the top three values. */
    APPTERM3(3, 0, FRAME_SIZE),
    /** Drops the frame and returns accu, or applies it to the extra arguments. */
    RETURN(0, 0, FRAME_SIZE),
    /** Unpacks the partial application in env onto the stack. */
    RESTART(0, 0),
    /** Takes n arguments after the first, or returns a partial application if there are fewer. */
    GRAB(0, 0, SIZE),
    /** accu = a closure of the function over n variables: accu and the top n - 1 values */
    CLOSURE(0, 0, COUNT, FUNCTION),
    /** Pushes each of f functions that share one closure over n variables. Their offsets follow. */
    CLOSUREREC(0, 0, SIZE, COUNT),
    /** accu = the previous function of the closure in env (M2 in OCaml 4.11) */
    OFFSETCLOSUREM3(0, 0),
    /** accu = env */
    OFFSETCLOSURE0(0, 0),
    /** accu = the next function of the closure in env (2 in OCaml 4.11) */
    OFFSETCLOSURE3(0, 0),
    /** accu = env + n words */
    OFFSETCLOSURE(0, 0, INTEGER),
    /** Pushes accu, then accu = the previous function of the closure in env */
    PUSHOFFSETCLOSUREM3(0, 1),
    /** Pushes accu, then accu = env */
    PUSHOFFSETCLOSURE0(0, 1),
    /** Pushes accu, then accu = the next function of the closure in env */
    PUSHOFFSETCLOSURE3(0, 1),
    /** Pushes accu, then accu = env + n words */
    PUSHOFFSETCLOSURE(0, 1, INTEGER),
    /** accu = globals[g] */
    GETGLOBAL(0, 0, GLOBAL),
    /** Pushes accu, then accu = globals[g] */
    PUSHGETGLOBAL(0, 1, GLOBAL),
    /** accu = globals[g].field[n] */
    GETGLOBALFIELD(0, 0, GLOBAL, FIELD_INDEX),
    /** Pushes accu, then accu = globals[g].field[n] */
    PUSHGETGLOBALFIELD(0, 1, GLOBAL, FIELD_INDEX),
    /** globals[g] = accu; accu = () */
    SETGLOBAL(0, 0, GLOBAL),
    /** accu = the empty block of tag 0 */
    ATOM0(0, 0),
    /** accu = the empty block of the tag */
    ATOM(0, 0, TAG),
    /** Pushes accu, then accu = the empty block of tag 0 */
    PUSHATOM0(0, 1),
    /** Pushes accu, then accu = the empty block of the tag */
    PUSHATOM(0, 1, TAG),
    /** accu = a new block of n fields: accu and the top n - 1 values */
    MAKEBLOCK(0, 0, SIZE, TAG),
    /** accu = a new block of accu */
    MAKEBLOCK1(0, 0, TAG),
    /** accu = a new block of accu and the top value */
    MAKEBLOCK2(1, 0, TAG),
    /** accu = a new block of accu and the top two values */
    MAKEBLOCK3(2, 0, TAG),
    /** accu = a new flat array of n floats: accu and the top n - 1 values */
    MAKEFLOATBLOCK(0, 0, SIZE),
    /** accu = accu.field[0] */
    GETFIELD0(0, 0),
    /** accu = accu.field[1] */
    GETFIELD1(0, 0),
    /** accu = accu.field[2] */
    GETFIELD2(0, 0),
    /** accu = accu.field[3] */
    GETFIELD3(0, 0),
    /** accu = accu.field[n] */
    GETFIELD(0, 0, FIELD_INDEX),
    /** accu = a new box for accu.float[n] */
    GETFLOATFIELD(0, 0, FIELD_INDEX),
    /** accu.field[0] = pop; accu = () */
    SETFIELD0(1, 0),
    /** accu.field[1] = pop; accu = () */
    SETFIELD1(1, 0),
    /** accu.field[2] = pop; accu = () */
    SETFIELD2(1, 0),
    /** accu.field[3] = pop; accu = () */
    SETFIELD3(1, 0),
    /** accu.field[n] = pop; accu = () */
    SETFIELD(1, 0, FIELD_INDEX),
    /** accu.float[n] = pop; accu = () */
    SETFLOATFIELD(1, 0, FIELD_INDEX),
    /** accu = the number of fields of accu */
    VECTLENGTH(0, 0),
    /** accu = accu.field[pop] */
    GETVECTITEM(1, 0),
    /** accu.field[pop] = pop; accu = () */
    SETVECTITEM(2, 0),
    /** accu = accu.byte[pop] */
    GETBYTESCHAR(1, 0),
    /** accu.byte[pop] = pop; accu = () */
    SETBYTESCHAR(2, 0),
    /** Jumps. */
    BRANCH(0, 0, TARGET),
    /** Jumps unless accu is false. */
    BRANCHIF(0, 0, TARGET),
    /** Jumps if accu is false. */
    BRANCHIFNOT(0, 0, TARGET),
    /** Jumps by the integer in accu, or by its tag. The offsets follow, those for integers first. */
    SWITCH(0, 0, CASE_COUNTS),
    /** accu = not accu */
    BOOLNOT(0, 0),
    /** Pushes a trap frame: an exception cuts the stack back to below it and jumps to the handler. */
    PUSHTRAP(0, 4, TARGET),
    /** Drops the trap frame on top of the stack. */
    POPTRAP(4, 0),
    /** Raises accu and starts a backtrace. */
    RAISE(0, 0),
    /** Runs pending signal handlers and finalisers. */
    CHECK_SIGNALS(0, 0),
    /** accu = primitive(accu) */
    C_CALL1(0, 0, PRIMITIVE),
    /** accu = primitive(accu, pop) */
    C_CALL2(1, 0, PRIMITIVE),
    /** accu = primitive(accu, pop, pop) */
    C_CALL3(2, 0, PRIMITIVE),
    /** accu = primitive(accu, pop, pop, pop) */
    C_CALL4(3, 0, PRIMITIVE),
    /** accu = primitive(accu, pop, pop, pop, pop) */
    C_CALL5(4, 0, PRIMITIVE),
    /** accu = primitive(accu and the top n - 1 values) */
    C_CALLN(0, 0, SIZE, PRIMITIVE),
    /** accu = 0 */
    CONST0(0, 0),
    /** accu = 1 */
    CONST1(0, 0),
    /** accu = 2 */
    CONST2(0, 0),
    /** accu = 3 */
    CONST3(0, 0),
    /** accu = n */
    CONSTINT(0, 0, INTEGER),
    /** Pushes accu, then accu = 0 */
    PUSHCONST0(0, 1),
    /** Pushes accu, then accu = 1 */
    PUSHCONST1(0, 1),
    /** Pushes accu, then accu = 2 */
    PUSHCONST2(0, 1),
    /** Pushes accu, then accu = 3 */
    PUSHCONST3(0, 1),
    /** Pushes accu, then accu = n */
    PUSHCONSTINT(0, 1, INTEGER),
    /** accu = -accu */
    NEGINT(0, 0),
    /** accu = accu + pop */
    ADDINT(1, 0),
    /** accu = accu - pop */
    SUBINT(1, 0),
    /** accu = accu * pop */
    MULINT(1, 0),
    /** accu = accu / pop, or raises {@code Division_by_zero} */
    DIVINT(1, 0),
    /** accu = accu mod pop, or raises {@code Division_by_zero} */
    MODINT(1, 0),
    /** accu = accu land pop */
    ANDINT(1, 0),
    /** accu = accu lor pop */
    ORINT(1, 0),
    /** accu = accu lxor pop */
    XORINT(1, 0),
    /** accu = accu lsl pop */
    LSLINT(1, 0),
    /** accu = accu lsr pop */
    LSRINT(1, 0),
    /** accu = accu asr pop */
    ASRINT(1, 0),
    /** {@code accu = accu == pop} */
    EQ(1, 0),
    /** {@code accu = accu != pop} */
    NEQ(1, 0),
    /** {@code accu = accu < pop} */
    LTINT(1, 0),
    /** {@code accu = accu <= pop} */
    LEINT(1, 0),
    /** {@code accu = accu > pop} */
    GTINT(1, 0),
    /** {@code accu = accu >= pop} */
    GEINT(1, 0),
    /** accu = accu + n */
    OFFSETINT(0, 0, INTEGER),
    /** accu.field[0] += n; accu = () */
    OFFSETREF(0, 0, INTEGER),
    /** accu = whether accu is an integer */
    ISINT(0, 0),
    /** accu = method number accu of the object on top of the stack */
    GETMETHOD(1, 1),
    /** Jumps if {@code n == accu}. */
    BEQ(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n != accu}. */
    BNEQ(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n < accu}. */
    BLTINT(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n <= accu}. */
    BLEINT(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n > accu}. */
    BGTINT(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n >= accu}. */
    BGEINT(0, 0, INTEGER, TARGET),
    /** {@code accu = accu < pop}, without sign */
    ULTINT(1, 0),
    /** {@code accu = accu >= pop}, without sign */
    UGEINT(1, 0),
    /** Jumps if {@code n < accu}, without sign. */
    BULTINT(0, 0, INTEGER, TARGET),
    /** Jumps if {@code n >= accu}, without sign. */
    BUGEINT(0, 0, INTEGER, TARGET),
    /** Pushes the object in accu, then accu = its method with label n */
    GETPUBMET(0, 1, INTEGER, CACHE),
    /** accu = the method with label accu of the object on top of the stack */
    GETDYNMET(1, 1),
    /** Ends the program. */
    STOP(0, 0),
    /** Patched in by the debugger; never in a file. */
    EVENT(0, 0),
    /** Patched in by the debugger; never in a file. */
    BREAK(0, 0),
    /** Raises accu and goes on with its backtrace. */
    RERAISE(0, 0),
    /** Raises accu without a backtrace. */
    RAISE_NOTRACE(0, 0),
    /** accu = accu.byte[pop] */
    GETSTRINGCHAR(1, 0),
    /** Performs the effect in accu. */
    PERFORM(0, 0),
    /** Applies a function to a value on the fiber in accu; pops those two and, from OCaml 5.2, the last fiber. */
    RESUME(2, 0),
    /** {@link #RESUME}, replacing the current frame of the given size. */
    RESUMETERM(2, 0, FRAME_SIZE),
    /** Hands the effect in accu to the next handler; pops its continuation and last fiber, and the frame. */
    REPERFORMTERM(2, 0, FRAME_SIZE);

    private static final Opcode[] BY_NUMBER = values();

    private final int pops;
    private final int pushes;
    private final List<Operand> operands;
    private final int fixedLength;

    Opcode(int pops, int pushes, Operand... operands) {
        this.pops = pops;
        this.pushes = pushes;
        this.operands = List.of(operands);
        this.fixedLength = 1 + operands.length;
    }

    /**
     * The instruction with this number.
     *
     * @throws LoadException if there is none
     */
    public static Opcode of(int number) {
        if (!exists(number)) {
            throw new LoadException("the code is damaged: " + number + " is not an instruction");
        }
        return BY_NUMBER[number];
    }

    public static boolean exists(int number) {
        return number >= 0 && number < BY_NUMBER.length;
    }

    public int number() {
        return ordinal();
    }

    /** The operands that it always has. {@link #SWITCH} and {@link #CLOSUREREC} have a table after them. */
    public List<Operand> operands() {
        return operands;
    }

    /** The words that the instruction at this position takes, its opcode included. */
    public int length(int[] code, int position) {
        return fixedLength + tableLength(code, position);
    }

    /** Whether the instruction at this position ends within the code. */
    public boolean fitsAt(int[] code, int position) {
        int room = code.length - position - fixedLength;
        return room >= 0 && Integer.compareUnsigned(tableLength(code, position), room) <= 0;
    }

    public int fixedLength() {
        return fixedLength;
    }

    /** The number of offsets after the operands. Each counts from the first word of the table. */
    public int tableLength(int[] code, int position) {
        if (this == SWITCH) {
            return (code[position + 1] & 0xFFFF) + (code[position + 1] >>> 16);
        }
        return this == CLOSUREREC ? code[position + 1] : 0;
    }

    /** Where an entry of the table leads. */
    public int tableTarget(int[] code, int position, int entry) {
        int table = position + fixedLength;
        return table + code[table + entry];
    }

    /** The entries of the functions that it makes closures of. */
    public int[] functions(int[] code, int position) {
        if (this == CLOSURE) {
            return new int[] {position + 2 + code[position + 2]};
        }
        int[] entries = new int[this == CLOSUREREC ? tableLength(code, position) : 0];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = tableTarget(code, position, i);
        }
        return entries;
    }

    /** The stack words that it takes. For a tail call these are the arguments, not the rest of the frame. */
    public int pops(int[] code, int position, Release release) {
        return switch (this) {
            case POP, APPTERM -> code[position + 1];
            case APPLY -> code[position + 1] + PUSH_RETADDR.pushes;
            case MAKEBLOCK, MAKEFLOATBLOCK, C_CALLN, CLOSURE -> Math.max(code[position + 1] - 1, 0);
            case CLOSUREREC -> Math.max(code[position + 2] - 1, 0);
            case RESUME, RESUMETERM -> release.resumesWithLastFiber() ? pops + 1 : pops;
            default -> pops;
        };
    }

    /** The stack words that it leaves in place of those it pops. */
    public int pushes(int[] code, int position) {
        return this == CLOSUREREC ? code[position + 1] : pushes;
    }

    /** Whether the next instruction can run after it without a jump. */
    public boolean fallsThrough() {
        return switch (this) {
            case BRANCH, SWITCH, RAISE, RERAISE, RAISE_NOTRACE, STOP -> false;
            case RETURN, APPTERM, APPTERM1, APPTERM2, APPTERM3, RESUMETERM, REPERFORMTERM -> false;
            default -> true;
        };
    }

    /** The stack slot that it reads or assigns, counted after its push, or -1 if there is none. */
    public int stackSlot(int[] code, int position) {
        if (this == ACC || this == PUSHACC || this == ASSIGN) {
            return code[position + 1];
        }
        if (compareTo(ACC) < 0) {
            return ordinal();
        }
        return compareTo(PUSH) > 0 && compareTo(PUSHACC) < 0 ? ordinal() - PUSHACC0.ordinal() : -1;
    }

    /** Whether its last operand is a {@link Operand#PRIMITIVE}. */
    public boolean callsPrimitive() {
        return ordinal() >= C_CALL1.ordinal() && ordinal() <= C_CALLN.ordinal();
    }

    /** What this release calls it. A few names hold the distance between the functions of a closure. */
    public String nameIn(Release release) {
        return name().contains("OFFSETCLOSURE") && !release.hasClosureInfo() ? name().replace('3', '2') : name();
    }

    /** Whether a file from this release may hold it. */
    public boolean isIn(Release release) {
        return this != EVENT && this != BREAK && (compareTo(PERFORM) < 0 || release.hasEffects());
    }
}
