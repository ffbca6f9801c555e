package org.bactrian.vm.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The register code of one function. It never changes and can be copied to any address, since its offsets count from
 * its own first word. So any number of machines may share it.
 */
public final class Translation {
    private final int arity;
    private final int frameSize;
    private final boolean boxing;
    private final int[] code;
    private final @Nullable Site[] sites;
    private final int[] handlers;

    /**
     * The caller gives up the arrays.
     *
     * @param sites for the first and the last word of each instruction that has one; a return address follows the last
     * @param handlers the offset of each trap's handler
     */
    public Translation(int arity, int frameSize, boolean boxing, int[] code, @Nullable Site[] sites, int[] handlers) {
        this.arity = arity;
        this.frameSize = frameSize;
        this.boxing = boxing;
        this.code = code;
        this.sites = sites;
        this.handlers = handlers;
    }

    public int arity() {
        return arity;
    }

    /** The slots that a frame may use, temporaries included. */
    public int frameSize() {
        return frameSize;
    }

    /** Whether it boxes every number at once, as {@code ocamlrun} does. */
    public boolean isBoxing() {
        return boxing;
    }

    /** Its words. */
    public int length() {
        return code.length;
    }

    public void copyTo(int[] target, int start) {
        System.arraycopy(code, 0, target, start, code.length);
    }

    public @Nullable Site site(int offset) {
        return sites[offset];
    }

    /** The offset at which an exception goes on that this trap has caught. */
    public int handler(Scope trap) {
        return handlers[trap.handler()];
    }

    int[] handlers() {
        return handlers;
    }

    public Instruction instruction(int offset) {
        return Instruction.decode(code, offset, sites[offset]);
    }

    public List<Instruction> instructions() {
        return instructions(0, code.length);
    }

    /** The instructions from one offset up to another. */
    public List<Instruction> instructions(int start, int end) {
        List<Instruction> instructions = new ArrayList<>();
        for (int offset = start; offset < end; ) {
            Instruction instruction = instruction(offset);
            instructions.add(instruction);
            offset = instruction.next();
        }
        return instructions;
    }

    /** A loop's code is in one piece. It starts with a {@link Op#POLL} and a {@link Op#COUNT}, and ends with the last jump there. */
    public int endOfLoop(int head) {
        int end = instruction(instruction(head).next()).next();
        for (int offset = end; offset < code.length; ) {
            Op op = Op.of(code[offset]);
            int next = offset + op.length(code, offset);
            if (op.format().endsWith("t") && offset + code[next - 1] == head) {
                end = next;
            }
            offset = next;
        }
        return end;
    }

    /** For error messages: the position of the next site from this offset on, or else of the last one before it. */
    public int positionNear(int offset) {
        int index = Math.min(offset, sites.length - 1);
        while (index < sites.length - 1 && sites[index] == null) {
            index++;
        }
        // The first word has a site.
        while (sites[index] == null) {
            index--;
        }
        return Objects.requireNonNull(sites[index]).position();
    }
}
