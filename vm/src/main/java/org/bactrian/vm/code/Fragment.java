package org.bactrian.vm.code;

import java.util.Arrays;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;

/**
 * Bytecode that was loaded in one piece: a program, or what Dynlink or the toplevel added to one machine.
 *
 * <p>It numbers its top level, then its functions and then its loops, each in the order of their offsets. So a number
 * does not depend on what has run, and is the same in all machines of a program.
 *
 * <p>An <em>offset</em> counts words from the start of the fragment. A <em>position</em> names a word among all the
 * fragments of a machine; the program's own fragment has the base zero.
 */
public final class Fragment {
    /** What the look-ups return that find nothing. */
    public static final int NONE = -1;

    private final int[] code;
    private final int base;
    private final int firstNumber;
    private final Landmarks landmarks;

    /** The code is shared, and nobody may change it. */
    public Fragment(int[] code, Landmarks landmarks, int base, int firstNumber) {
        this.code = code;
        this.landmarks = landmarks;
        this.base = base;
        this.firstNumber = firstNumber;
    }

    public static Fragment ofProgram(int[] code, Release release) {
        return new Fragment(code, Landmarks.of(code, release), 0, CodeAddress.PARTIAL_ENTRY + 1);
    }

    public int[] code() {
        return code;
    }

    /** The position of its first word. */
    public int base() {
        return base;
    }

    public Landmarks landmarks() {
        return landmarks;
    }

    /** The first of its numbers, which is that of its top level. That counts as a function of unit. */
    public int toplevel() {
        return firstNumber;
    }

    /** The number after its last. */
    public int endNumber() {
        return firstNumber + landmarks.count();
    }

    /** The number after that of its last function. */
    public int endOfFunctions() {
        return firstNumber + 1 + landmarks.functions().length;
    }

    public boolean hasFunction(int number) {
        return number >= firstNumber && number < endOfFunctions();
    }

    /** The number of the function that starts at this offset, or {@link #NONE}. */
    public int functionAt(int offset) {
        return numberIn(landmarks.functions(), offset, firstNumber + 1);
    }

    /** The number of the loop that starts at this offset, or {@link #NONE}. */
    public int loopAt(int offset) {
        return numberIn(landmarks.loops(), offset, endOfFunctions());
    }

    private static int numberIn(int[] offsets, int offset, int first) {
        int index = Arrays.binarySearch(offsets, offset);
        return index < 0 ? NONE : first + index;
    }

    /** Where the function with this number starts. */
    public int offsetOf(int function) {
        return function == firstNumber ? 0 : landmarks.functions()[function - firstNumber - 1];
    }

    /** The code address of a closure that {@code ocamlrun} would have point at this offset, or {@link Values#NULL}. */
    public long addressAt(int offset) {
        boolean isPartial = code[offset] == Opcode.RESTART.number();
        int function = isPartial ? functionAt(offset + 1) : offset == 0 ? firstNumber : functionAt(offset);
        if (function == NONE) {
            return Values.NULL;
        }
        return isPartial ? CodeAddress.ofPartial(function) : CodeAddress.of(function);
    }

    /** The position that a code address of one of its functions stands for. */
    public int positionOf(long address) {
        // A partial application points at the RESTART before its function.
        return base + offsetOf(CodeAddress.function(address)) - (CodeAddress.isPartial(address) ? 1 : 0);
    }
}
