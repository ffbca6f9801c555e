package org.bactrian.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.nio.file.Path;
import java.util.Objects;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.Rig;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.NewBlock;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.SingleInstruction;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.exec.CallBudget;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Fiber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DispatchLoopTest {
    @Test
    void theLoopLeavesHotSpotRoomToInlineItsHelpers() throws IOException {
        try (InputStream bytes = Objects.requireNonNull(DispatchLoop.class.getResourceAsStream("DispatchLoop.class"))) {
            MethodModel loop = ClassFile.of().parse(bytes.readAllBytes()).methods().stream()
                    .filter(method -> method.methodName().equalsString("dispatch"))
                    .findFirst()
                    .orElseThrow();
            assertThat(loop.findAttribute(Attributes.code()).orElseThrow().codeLength())
                    .isLessThan(5800);
        }
    }

    @Test
    void compiledCodeCannotAllocatePastTheHeapsReserve() {
        assertThat(CallBudget.FUEL + 2 * CallBudget.MAX_ALLOCATION + Memory.MAX_YOUNG_WOSIZE)
                .isLessThan(Memory.UNCHECKED_WORDS);
    }

    /** Runs a function's instruction on this argument, with a WAIT after it, and returns the fiber where the loop stopped. */
    private static Fiber step(DomainState state, Translation translation, long argument) {
        int[] code = new int[translation.length() + 8];
        translation.copyTo(code, 0);
        code[translation.instruction(SingleInstruction.OFFSET).next()] = Op.WAIT.number();
        state.code = code;
        Fiber fiber = state.stack().fiber;
        fiber.fp = 0;
        fiber.pc = SingleInstruction.OFFSET;
        fiber.stack[SingleInstruction.SOURCE] = argument;
        DispatchLoop.run(state, fiber);
        return fiber;
    }

    @Test
    void theLoopDoesWhatTheTableSays(@TempDir Path directory) {
        try (Vm vm = new Rig(directory, "system", "").machine(new VmOptions())) {
            vm.machine().enter(thread -> {
                vm.runToplevel(thread);
                DomainState state = (DomainState) thread.memory();
                for (Op op : Op.values()) {
                    if (op.flow() == Op.Flow.GOES_ON || op.handler() != Op.Handler.LOOP) {
                        check(state, op);
                    }
                }
                state.stack().fiber.pc = Stubs.WAITING;
                return true;
            });
        }
    }

    private static void check(DomainState state, Op op) {
        Translation translation = SingleInstruction.of(op, null);
        Instruction instruction = translation.instruction(SingleInstruction.OFFSET);
        // An instruction that takes this for a block, an index or both stays within the heap, which is not used again.
        long argument = op == Op.COMPARE_POLYMORPHIC ? Values.ofInt(7) : Values.atom(1);
        Fiber fiber = step(state, translation, argument);
        if (op.handler() != Op.Handler.LOOP) {
            assertThat(fiber.pc).as("%s", op).isEqualTo(instruction.offset());
        } else if (op.effect() == Op.Effect.ALLOCATES) {
            assertThat(fiber.pc).as("%s", op).isEqualTo(instruction.next());
            NewBlock expected = instruction.newBlock();
            long block = fiber.stack[SingleInstruction.RESULT];
            assertThat(state.header(block)).as("%s", op).isEqualTo(Header.of(expected.wosize(), expected.tag()));
            for (int field = 0; field < expected.wosize(); field++) {
                assertThat(state.field(block, field))
                        .as("%s", op)
                        .isEqualTo(field < expected.constants().length ? expected.constants()[field] : argument);
            }
        } else if (op.hasSite() || op == Op.METHOD) {
            // It may have left this case to the driver.
            assertThat(fiber.pc).as("%s", op).isIn(instruction.offset(), instruction.next());
        } else {
            assertThat(fiber.pc).as("%s", op).isEqualTo(instruction.next());
        }
    }
}
