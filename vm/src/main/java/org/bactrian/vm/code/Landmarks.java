package org.bactrian.vm.code;

import java.util.BitSet;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.verify.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Where the functions and loops of some bytecode start, found in one pass over it.
 *
 * @param functions their offsets, in ascending order
 * @param loops likewise
 * @param closures likewise, for the instructions that make closures
 * @param damage the first thing wrong that the pass met, after which it may have missed some
 */
public record Landmarks(
        int[] functions,
        int[] loops,
        int[] closures,
        @Nullable String damage) {
    /** By opcode, the length of an instruction that the pass need not look into, and otherwise zero. */
    private static final byte[] PLAIN_LENGTHS = plainLengths();

    private static byte[] plainLengths() {
        byte[] lengths = new byte[Opcode.values().length];
        for (Opcode opcode : Opcode.values()) {
            boolean isPlain = opcode != Opcode.CLOSURE
                    && opcode != Opcode.CLOSUREREC
                    && opcode != Opcode.CHECK_SIGNALS
                    && opcode != Opcode.SWITCH;
            lengths[opcode.number()] = (byte) (isPlain ? opcode.fixedLength() : 0);
        }
        return lengths;
    }

    public static Landmarks of(int[] code, Release release) {
        BitSet functions = new BitSet();
        BitSet loops = new BitSet();
        BitSet closures = new BitSet();
        String damage = null;
        try {
            for (int offset = skipPlain(code, 0); offset < code.length; ) {
                if (!Opcode.exists(code[offset])) {
                    // The pass soon falls into step again, so the rest of the program can still run.
                    damage = damage != null
                            ? damage
                            : Verifier.noInstruction(code, offset).getMessage();
                    offset = skipPlain(code, offset + 1);
                    continue;
                }
                Opcode opcode = Verifier.decode(code, offset, release);
                if (opcode == Opcode.CHECK_SIGNALS) {
                    loops.set(offset);
                }
                for (int function : opcode.functions(code, offset)) {
                    if (function >= 0 && function < code.length) {
                        functions.set(function);
                        closures.set(offset);
                    }
                }
                offset = skipPlain(code, offset + opcode.length(code, offset));
            }
        } catch (LoadException e) {
            damage = damage != null ? damage : e.getMessage();
        }
        return new Landmarks(Bits.toArray(functions), Bits.toArray(loops), Bits.toArray(closures), damage);
    }

    /** A method of its own, so that the JVM compiles it early in the pass. */
    private static int skipPlain(int[] code, int start) {
        byte[] lengths = PLAIN_LENGTHS;
        int offset = start;
        while (offset < code.length) {
            int number = code[offset];
            if (number < 0 || number >= lengths.length || lengths[number] == 0) {
                break;
            }
            offset += lengths[number];
        }
        return offset;
    }

    /** How many numbers the code needs, with that of its top level. */
    public int count() {
        return 1 + functions.length + loops.length;
    }
}
