package org.bactrian.cli.tools;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's code, instruction by instruction. */
public record Disassembly(String file, String release, List<Instruction> instructions) implements Report {
    /**
     * One instruction, or a word that is none.
     *
     * @param position its offset in the code, in words
     * @param label what other instructions call it, if any does
     * @param operands numbers, labels, and the names of globals and primitives
     * @param source where it comes from, if a debug event says so
     */
    public record Instruction(
            int position,
            @Nullable String label,
            String opcode,
            List<String> operands,
            @Nullable Source source) {}

    /** A line of source, and the definition that it is part of. */
    public record Source(String file, int line, String definition) {}

    @Override
    public void writeText(Writer output) throws IOException {
        Source shown = null;
        for (Instruction instruction : instructions) {
            if (instruction.label != null) {
                boolean startsFunction = instruction.label.startsWith(Disassembler.FUNCTION_LABEL);
                output.write((startsFunction ? "\n" : "") + instruction.label + ":\n");
            }
            if (instruction.source != null && !Objects.equals(instruction.source, shown)) {
                shown = instruction.source;
                output.write("          ; " + shown.file + ":" + shown.line + " in " + shown.definition + "\n");
            }
            String position = Integer.toString(instruction.position);
            output.write(" ".repeat(Math.max(8 - position.length(), 0)) + position + "  " + instruction.opcode);
            output.write((instruction.operands.isEmpty() ? "" : " ") + String.join(", ", instruction.operands) + "\n");
        }
    }
}
