package org.bactrian.vm.translator;

import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.verify.FunctionShape;
import org.bactrian.vm.code.Fragment;

/** A cursor over the reachable instructions of one function. Offsets count from the start of the fragment. */
final class Bytecode {
    private final int[] code;
    private final Fragment fragment;
    private final int entry;
    private final FunctionShape shape;
    private final boolean fusing;
    private int index = -1;
    private int offset;
    private Opcode opcode = Opcode.STOP;

    /** @param fusing whether several instructions may be translated as one */
    Bytecode(Fragment fragment, int entry, FunctionShape shape, boolean fusing) {
        this.code = fragment.code();
        this.fragment = fragment;
        this.entry = entry;
        this.shape = shape;
        this.fusing = fusing;
    }

    boolean advance() {
        if (++index == shape.positions().length) {
            return false;
        }
        offset = shape.positions()[index];
        opcode = Opcode.of(code[offset]);
        return true;
    }

    Opcode opcode() {
        return opcode;
    }

    int offset() {
        return offset;
    }

    /** How far an offset lies from the function's start, which is how register code refers to the bytecode. */
    int position(int anyOffset) {
        return anyOffset - entry;
    }

    /** The number of the function that starts at an offset. */
    int functionAt(int anyOffset) {
        return found(fragment.functionAt(anyOffset));
    }

    /** The number of the loop that starts here. */
    int loop() {
        return found(fragment.loopAt(offset));
    }

    /** Every instruction of sound code is one that the fragment has seen in its pass. */
    private int found(int number) {
        if (number != Fragment.NONE) {
            return number;
        }
        String damage = fragment.landmarks().damage();
        throw damage != null
                ? new LoadException(damage)
                : new CorruptCode(position(offset), "it lies inside another instruction");
    }

    int nextOffset() {
        return offset + opcode.length(code, offset);
    }

    boolean isTarget() {
        return shape.targets()[index];
    }

    /** The operand with this number, from 0. */
    int operand(int number) {
        return code[offset + 1 + number];
    }

    /** The number in the name of an instruction such as ACC3, counted from the first of its family. */
    int after(Opcode first) {
        return opcode.number() - first.number();
    }

    /** Where an operand points. */
    int target(int number) {
        return offset + 1 + number + operand(number);
    }

    /** Where an entry of the table of a SWITCH or CLOSUREREC points. */
    int tableTarget(int entry) {
        return opcode.tableTarget(code, offset, entry);
    }

    /** Whether the instruction so far ahead is this one, and can be taken together with the one before. */
    boolean isAhead(int distance, Opcode expected) {
        int ahead = index + distance;
        return fusing
                && ahead < shape.positions().length
                && !shape.targets()[ahead]
                && code[shape.positions()[ahead]] == expected.number();
    }

    int offsetAhead(int distance) {
        return shape.positions()[index + distance];
    }

    int word(int anyOffset) {
        return code[anyOffset];
    }

    /** Whether the code at the offset may read the accumulator before it sets it. */
    boolean readsAccu(int start) {
        int at = start;
        for (int steps = 0; steps < 8; steps++) {
            Opcode next = Opcode.of(code[at]);
            switch (next) {
                case POP, POPTRAP, GRAB -> at += next.length(code, at);
                case BRANCH -> at += 1 + code[at + 1];
                case ACC0,
                        ACC1,
                        ACC2,
                        ACC3,
                        ACC4,
                        ACC5,
                        ACC6,
                        ACC7,
                        ACC,
                        ENVACC1,
                        ENVACC2,
                        ENVACC3,
                        ENVACC4,
                        ENVACC,
                        OFFSETCLOSUREM3,
                        OFFSETCLOSURE0,
                        OFFSETCLOSURE3,
                        OFFSETCLOSURE,
                        CONST0,
                        CONST1,
                        CONST2,
                        CONST3,
                        CONSTINT,
                        ATOM0,
                        ATOM,
                        GETGLOBAL,
                        GETGLOBALFIELD,
                        PUSH_RETADDR,
                        PUSHTRAP,
                        CHECK_SIGNALS -> {
                    return false;
                }
                case CLOSURE -> {
                    return code[at + 1] > 0;
                }
                case CLOSUREREC -> {
                    return code[at + 2] > 0;
                }
                default -> {
                    return true;
                }
            }
        }
        return true;
    }
}
