package org.bactrian.testprograms.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.VmOptions;

/** Loads the input as bytecode of each version of Coq and runs it, on a heap that is verified at every collection. */
final class CoqTarget {
    /** Sound code of Coq 8.20. */
    static final List<byte[]> SEEDS = List.of(
            // A function of two arguments, which adds them, is applied to one and then to the other.
            words(72, 76, 9, 45, 0, 5, 33, 33, 140, 42, 43, 1, 1, 10, 84, 0, 41, 2),
            // A fixpoint matches its argument, which is a pair that holds a constant.
            words(69, 9, 58, 1, 9, 46, 1, 0, 0, 3, 3, 33, 140, 44, 0, 42, 0, 61, 258, 3, 3, 5, 41, 1, 63, 9, 48, 38, 2),
            // A cofixpoint is forced by a projection, and updated.
            words(47, 1, 0, 0, 4, 4, 67, 0, 140, 71, 57, 1, 9, 9, 2, 65, 2, 63, 58, 7, 9, 2, 66, 2, 0, 41, 2),
            // One instruction pushes more than the cap allows.
            words(9, 18, 0, 0xFF_FFFF, 140),
            // An endless loop makes a chain of large blocks.
            words(9, 18, 0, 15_000, 56, 15_000, 1, 83, -7, 140));

    private static final int CHECKS_BEFORE_GIVING_UP = 64;
    private static final long CAP_BYTES = 32 << 20;

    /** No block is larger than the stack, so with this much room for that a run cannot fill the heap with live data. */
    private static final long STACK_BYTES = 500 << 10;

    private static final PrimitiveTargets MACHINE = new PrimitiveTargets(new VmOptions().maxHeap(CAP_BYTES));

    static {
        MACHINE.attempt(caller -> caller.memory().heap().outsideQuota().add(CAP_BYTES - STACK_BYTES));
    }

    private CoqTarget() {}

    static void load(byte[] input) {
        withCode(input, (_, _) -> {});
    }

    static void run(byte[] input) {
        withCode(input, CoqTarget::interpret);
    }

    private static void withCode(byte[] input, ObjLongConsumer<Caller> action) {
        for (String version : List.of("accumulate_code", "coq_accumulate")) {
            MACHINE.attempt(caller -> {
                try {
                    MACHINE.call(caller, version, Values.UNIT);
                    action.accept(
                            caller, MACHINE.call(caller, "coq_tcode_of_code", Strings.of(caller.memory(), input)));
                } catch (HeapExhaustedException _) {
                    // Garbage may fill the heap between two collections.
                }
            });
        }
    }

    private static void interpret(Caller caller, long code) {
        Memory memory = caller.memory();
        long values = memory.tuple(memory.tuple(Values.TRUE, Values.TRUE), memory.boxDouble(1.5), Values.UNIT);
        Caller impatient = PrimitiveTargets.impatient(caller, CHECKS_BEFORE_GIVING_UP);
        MACHINE.call(impatient, "coq_interprete_byte", code, Values.UNIT, values, values, values, Values.ofInt(0));
    }

    private static byte[] words(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }
}
