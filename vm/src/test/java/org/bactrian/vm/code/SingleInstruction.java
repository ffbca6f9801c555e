package org.bactrian.vm.code;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.value.Header;
import org.jspecify.annotations.Nullable;

/** Builds a function around one instruction from nothing but its row in the table. */
public final class SingleInstruction {
    /** Where the instruction lies: after an ENTER, and before a RETURN. */
    public static final int OFFSET = 1;

    /** The function's only argument, which is every slot that the instruction reads. */
    public static final int SOURCE = Frame.HEADER;

    public static final int RESULT = SOURCE + 1;

    private SingleInstruction() {}

    /** Every target is the RETURN, and every list and count has one element. */
    public static Translation of(Op op, @Nullable PrimitiveRef primitive) {
        List<Integer> words = new ArrayList<>(List.of(Op.ENTER.number(), op.number()));
        int length = 1 + op.format().length() + (op.format().matches(".*[ST]") ? 1 : 0);
        for (char letter : op.format().toCharArray()) {
            words.addAll(
                    switch (letter) {
                        // An APPLY finds its argument in place if its callee's frame starts where this one does.
                        case 'd' -> List.of(op == Op.APPLY ? 0 : RESULT);
                        case 's', 'u' -> List.of(SOURCE);
                        case 'S' -> List.of(1, SOURCE);
                        case 't' -> List.of(length);
                        case 'T' -> List.of(1, length);
                        case 'n' -> List.of(1);
                        default -> List.of(constant(op));
                    });
        }
        words.addAll(List.of(Op.RETURN.number(), SOURCE));
        @Nullable Site[] sites = new Site[words.size()];
        sites[0] = new Site(0, RESULT, 0, null, null);
        sites[OFFSET] = op.hasSite() ? new Site(0, RESULT, 0, null, primitive) : null;
        sites[length] = sites[OFFSET];
        int[] code = words.stream().mapToInt(Integer::intValue).toArray();
        return new Translation(1, Frame.USUAL_SIZE, false, code, sites, new int[0]);
    }

    /** A header for a block of the instruction's sources, or else a number that suits any other constant. */
    private static int constant(Op op) {
        int fields = (int) op.format()
                .chars()
                .filter(letter -> letter == 's' || letter == 'S')
                .count();
        return op.name().startsWith("BLOCK") ? (int) Header.of(fields, 7) : op == Op.SWITCH ? 1 : 0;
    }
}
