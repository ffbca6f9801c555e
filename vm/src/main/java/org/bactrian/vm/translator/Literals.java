package org.bactrian.vm.translator;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.marshal.Datum;

/**
 * The floats and boxed integers among the globals that some code is linked against. The linker puts each literal in a
 * global before the code can run, so the translator may take its bits for a constant.
 */
public final class Literals {
    private final int globalCount;
    private final Map<Integer, Literal> byGlobal = new HashMap<>();

    private record Literal(Form form, long bits) {}

    private Literals(int globalCount) {
        this.globalCount = globalCount;
    }

    /**
     * Those of a program.
     *
     * @throws LoadException if its table of globals is damaged
     */
    public static Literals of(Image image) {
        Datum globals = image.globals();
        Literals literals = new Literals(globals.size());
        for (int index = 0; index < literals.globalCount; index++) {
            Datum global = globals.field(index);
            if (global.isFloat()) {
                literals.add(index, Form.FLOAT, global.bits());
            } else if (global.isBoxedInteger()) {
                literals.add(index, Form.ofBoxedInteger(global.customIdentifier()), global.bits());
            }
        }
        return literals;
    }

    /** Those of code that Dynlink or the toplevel has just linked against a machine's table of globals. */
    public static Literals of(int[] code, Memory memory, long globals) {
        Literals literals = new Literals(memory.wosize(globals));
        for (int offset = 1; offset < code.length; offset++) {
            // An operand may look like one of these opcodes. That only adds a literal that nobody asks for.
            boolean readsGlobal =
                    code[offset - 1] == Opcode.GETGLOBAL.number() || code[offset - 1] == Opcode.PUSHGETGLOBAL.number();
            if (readsGlobal && code[offset] >= 0 && code[offset] < literals.globalCount) {
                literals.addValue(code[offset], memory, memory.field(globals, code[offset]));
            }
        }
        return literals;
    }

    private void addValue(int index, Memory memory, long value) {
        if (memory.hasTag(value, Tag.DOUBLE)) {
            add(index, Form.FLOAT, memory.field(value, 0));
        } else if (memory.hasTag(value, Tag.CUSTOM) && memory.customOperations(value) instanceof BoxedInteger kind) {
            add(index, Form.ofBoxedInteger(kind.identifier()), BoxedInteger.unbox(memory, value));
        }
    }

    private void add(int index, Form form, long bits) {
        byGlobal.put(index, new Literal(form, bits));
    }

    int globalCount() {
        return globalCount;
    }

    boolean isNumber(int global, Form form) {
        Literal literal = byGlobal.get(global);
        return literal != null && literal.form() == form;
    }

    /** The raw word of a global that is a number. */
    long bits(int global) {
        return Objects.requireNonNull(byGlobal.get(global)).bits();
    }
}
