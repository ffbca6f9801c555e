package org.bactrian.loader.file;

import java.util.List;
import org.bactrian.loader.format.Opcode;

/**
 * Tells a program from a compiler that was configured with {@code --disable-flat-float-array}. No section records that,
 * but the code of the module {@code Array} shows it: an ordinary compiler reads an array of unknown type with a primitive
 * that looks at the tag, and this one never does. Only the primitives that make arrays need to know, and a program that
 * uses those has {@code Array} linked in.
 */
final class FloatArrays {
    private FloatArrays() {}

    static boolean areFlat(int[] code, List<String> primitives) {
        int readsAnyArray = primitives.indexOf("caml_array_unsafe_get");
        int calledByArray = primitives.indexOf("caml_array_concat");
        boolean isInArray = false;
        int position = 0;
        while (position < code.length && Opcode.exists(code[position])) {
            Opcode opcode = Opcode.of(code[position]);
            if (!opcode.fitsAt(code, position)) {
                break;
            }
            position += opcode.length(code, position);
            if (opcode.callsPrimitive()) {
                if (code[position - 1] == readsAnyArray) {
                    break;
                }
                isInArray |= code[position - 1] == calledByArray;
            } else if (opcode == Opcode.SETGLOBAL && isInArray) {
                // That is the last instruction of a module.
                return false;
            }
        }
        return true;
    }
}
