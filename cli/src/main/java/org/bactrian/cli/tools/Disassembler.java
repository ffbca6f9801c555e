package org.bactrian.cli.tools;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.cli.tools.Disassembly.Instruction;
import org.bactrian.cli.tools.Disassembly.Source;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Operand;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** Decodes a program from its first word to its last. Damaged code is shown as it is, since that is when one looks. */
public final class Disassembler {
    static final String FUNCTION_LABEL = "F";
    private static final String JUMP_LABEL = "L";
    private static final int MAX_STRING_SHOWN = 40;

    private final Image image;
    private final int[] code;
    private final Map<Integer, String> globalNames;
    private final Map<Integer, String> labels = new HashMap<>();

    private Disassembler(Image image) {
        this.image = image;
        code = image.code();
        globalNames = new HashMap<>(stringLiterals(image));
        Symbols.of(image).names().forEach((slot, name) -> globalNames.put(slot, Text.shown(name)));
    }

    public static Disassembly disassemble(Image image) {
        return new Disassembly(image.name(), image.release().version(), new Disassembler(image).instructions());
    }

    private static Map<Integer, String> stringLiterals(Image image) {
        Map<Integer, String> literals = new HashMap<>();
        Datum globals = image.globals();
        for (int slot = 0; slot < globals.size(); slot++) {
            if (globals.field(slot).isString()) {
                literals.put(slot, quoted(globals.field(slot).string()));
            }
        }
        return literals;
    }

    private static String quoted(String string) {
        String start = string.substring(0, Math.min(string.length(), MAX_STRING_SHOWN));
        String escaped = Text.shown(start.replace("\\", "\\\\").replace("\"", "\\\""));
        return '"' + escaped + (start.length() < string.length() ? "\"..." : "\"");
    }

    private List<Instruction> instructions() {
        List<Instruction> instructions = new ArrayList<>();
        for (int position = 0; position < code.length; ) {
            Opcode opcode = decode(position);
            String name = opcode == null ? "INVALID" : opcode.nameIn(image.release());
            List<String> operands =
                    opcode == null ? List.of(Integer.toString(code[position])) : operands(opcode, position);
            instructions.add(new Instruction(position, null, name, operands, source(position)));
            position += opcode == null ? 1 : opcode.length(code, position);
        }
        // Labels are known only now, as a jump may go backwards.
        instructions.replaceAll(it ->
                new Instruction(it.position(), labels.get(it.position()), it.opcode(), it.operands(), it.source()));
        return instructions;
    }

    private @Nullable Opcode decode(int position) {
        try {
            return Verifier.decode(code, position, image.release());
        } catch (LoadException e) {
            return null;
        }
    }

    private List<String> operands(Opcode opcode, int position) {
        List<String> operands = new ArrayList<>();
        int at = position;
        for (Operand operand : opcode.operands()) {
            int word = code[++at];
            switch (operand) {
                case TARGET -> operands.add(label(JUMP_LABEL, at + word));
                case FUNCTION -> operands.add(label(FUNCTION_LABEL, at + word));
                case GLOBAL -> operands.add(globalNames.getOrDefault(word, "global " + word));
                case PRIMITIVE -> operands.add(primitive(word));
                case CACHE, CASE_COUNTS -> {}
                default -> operands.add(Integer.toString(word));
            }
        }
        for (int i = 0; i < opcode.tableLength(code, position); i++) {
            int target = opcode.tableTarget(code, position, i);
            operands.add(
                    opcode == Opcode.SWITCH
                            ? switchCase(position, i) + " -> " + label(JUMP_LABEL, target)
                            : label(FUNCTION_LABEL, target));
        }
        return operands;
    }

    private String switchCase(int position, int entry) {
        int integers = code[position + 1] & 0xFFFF;
        return entry < integers ? "int " + entry : "tag " + (entry - integers);
    }

    private String primitive(int number) {
        boolean exists = number >= 0 && number < image.primitives().size();
        return exists ? Text.shown(image.primitives().get(number)) : "primitive " + number;
    }

    private String label(String prefix, int target) {
        return labels.computeIfAbsent(target, _ -> prefix + target);
    }

    private @Nullable Source source(int position) {
        DebugInfo.Event event = image.debugInfo().firstBetween(position, position + 1);
        return event == null
                ? null
                : new Source(Text.shown(event.file()), event.line(), Text.shown(event.definition()));
    }
}
