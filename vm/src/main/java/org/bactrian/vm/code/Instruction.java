package org.bactrian.vm.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.Entry;
import org.bactrian.vm.link.LinkedPrimitive;
import org.jspecify.annotations.Nullable;

/** One decoded instruction, with its operands sorted by kind. A call's sources are its callee and all its arguments. */
public final class Instruction {
    public static final int NO_RESULT = -1;

    public final int pc;
    public final int op;
    public final int next;
    public final @Nullable Site site;
    public int result = NO_RESULT;
    public int[] sources = {};
    public int[] constants = {};
    public int[] targets = {};

    /** The slots that may be read, by it or later, before they are written. */
    public final BitSet live = new BitSet();

    public Instruction(Region region, int pc) {
        this.pc = pc;
        op = region.word(pc);
        site = region.site(pc);
        int at = pc + 1;
        for (char kind : Op.format(op).toCharArray()) {
            int count = Character.isUpperCase(kind) ? region.word(at++) : 1;
            int[] words = new int[count];
            for (int index = 0; index < count; index++) {
                words[index] = region.word(at++);
            }
            switch (Character.toLowerCase(kind)) {
                case 'd' -> result = words[0];
                case 's' -> sources = concatenate(sources, words);
                case 'i' -> constants = concatenate(constants, words);
                default -> targets = concatenate(targets, words);
            }
        }
        next = at;
        addImplicitOperands();
    }

    private void addImplicitOperands() {
        if (op == Op.APPLY || op == Op.TAIL_APPLY) {
            int last = Frame.HEADER + (op == Op.APPLY ? result : 0);
            int[] arguments = new int[constants[0]];
            Arrays.setAll(arguments, index -> last + arguments.length - 1 - index);
            sources = concatenate(sources, arguments);
        } else if (op == Op.NEXT) {
            result = sources[0];
        } else if (op == Op.PRIMITIVE && needsInterpreter()) {
            // The primitive may ask for the caller's closure.
            sources = concatenate(sources, Frame.ENV);
        }
    }

    private static int[] concatenate(int[] first, int... second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public boolean isCall() {
        return (op >= Op.APPLY1 && op <= Op.APPLY) || (op == Op.RESUME && result != 0);
    }

    public boolean isTailCall() {
        return (op >= Op.TAIL_APPLY1 && op <= Op.TAIL_APPLY) || (op == Op.RESUME && result == 0);
    }

    public boolean fallsThrough() {
        return switch (op) {
            case Op.JUMP, Op.SWITCH, Op.RETURN, Op.RAISE, Op.REPERFORM -> false;
            default -> !isTailCall();
        };
    }

    /** Whether compiled code unwinds here, and leaves the instruction to the interpreter. */
    public boolean needsInterpreter() {
        return switch (op) {
            case Op.PERFORM, Op.REPERFORM, Op.SET_GLOBAL, Op.LARGE_BLOCK, Op.TRACE -> true;
            case Op.PRIMITIVE -> !primitive().isLeaf();
            case Op.APPLY, Op.TAIL_APPLY -> sources.length - 1 > Entry.MAX_ARGUMENTS;
            default -> false;
        };
    }

    /** The words that it takes from the minor heap without a check. */
    public int allocation() {
        return switch (op) {
            case Op.BLOCK1, Op.BLOCK2, Op.BLOCK3, Op.BLOCK -> sources.length + 1;
            case Op.CLOSURE -> sources.length + 3;
            case Op.BOX_INTEGER -> 3;
            default -> 0;
        };
    }

    /** The handler in this function that an exception from here goes to. */
    @Nullable
    public Scope trap() {
        return site == null ? null : site.trap();
    }

    public LinkedPrimitive primitive() {
        return Objects.requireNonNull(Objects.requireNonNull(site).primitive());
    }

    /** The two constants that make one word. */
    public long wideConstant() {
        return constants[0] & 0xFFFF_FFFFL | (long) constants[1] << 32;
    }
}
