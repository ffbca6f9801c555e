package org.bactrian.libraries.coqrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bactrian.libraries.coqrun.CoqBench.opcode;
import static org.bactrian.libraries.coqrun.CoqOpcode.ACC;
import static org.bactrian.libraries.coqrun.CoqOpcode.APPLY;
import static org.bactrian.libraries.coqrun.CoqOpcode.BRANCH;
import static org.bactrian.libraries.coqrun.CoqOpcode.CHECKINT63;
import static org.bactrian.libraries.coqrun.CoqOpcode.CLOSURE;
import static org.bactrian.libraries.coqrun.CoqOpcode.CONST;
import static org.bactrian.libraries.coqrun.CoqOpcode.GETFIELD;
import static org.bactrian.libraries.coqrun.CoqOpcode.GETGLOBAL;
import static org.bactrian.libraries.coqrun.CoqOpcode.GRAB;
import static org.bactrian.libraries.coqrun.CoqOpcode.MAKEBLOCK;
import static org.bactrian.libraries.coqrun.CoqOpcode.PUSHACC;
import static org.bactrian.libraries.coqrun.CoqOpcode.PUSHCONST;
import static org.bactrian.libraries.coqrun.CoqOpcode.PUSHOFFSETCLOSURE;
import static org.bactrian.libraries.coqrun.CoqOpcode.RETURN;
import static org.bactrian.libraries.coqrun.CoqOpcode.SETFIELD;
import static org.bactrian.libraries.coqrun.CoqOpcode.STOP;
import static org.bactrian.libraries.coqrun.CoqOpcode.SWITCH;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** What a comparison with the C library cannot show: on wrong code that crashes, and it frees no code. */
class CoqMachineTest {
    private static final int APPLY1 = opcode(APPLY) + 1;
    private static final int MAKEBLOCK2 = opcode(MAKEBLOCK) + 2;
    private static final int SUBTRACT = opcode(CHECKINT63) + 3;
    private static final int EQUAL = opcode(CHECKINT63) + 21;

    private final CoqBench bench = new CoqBench();
    private final Memory memory = bench.memory;

    /** Applies {@code let rec f n = if n = 0 then 0 else let b = (n, n) in (f (n - 1), b)} to global 0. */
    private long countdown() {
        List<Object> words = new ArrayList<>(List.of(GETGLOBAL, 0, PUSHACC, CLOSURE, 0, 3, APPLY1, STOP));
        words.addAll(List.of(CONST, opcode(PUSHACC) + 1, EQUAL, 0, SWITCH, 2 << 8, 2, 5));
        words.addAll(List.of(CONST, RETURN, 1));
        words.addAll(List.of(ACC, PUSHACC, MAKEBLOCK2, 1, opcode(PUSHCONST) + 1, opcode(PUSHACC) + 2, SUBTRACT, 0));
        words.addAll(List.of(PUSHOFFSETCLOSURE, APPLY1, MAKEBLOCK2, 1, RETURN, 1));
        return bench.load(words.toArray());
    }

    private void assertCountsDown(int from) {
        long list = bench.run(countdown(), Values.ofInt(from));
        int expected = from;
        while (Values.isBlock(list) && memory.field(memory.field(list, 1), 0) == Values.ofInt(expected)) {
            list = memory.field(list, 0);
            expected--;
        }
        assertThat(expected).isZero();
        assertThat(list).isEqualTo(Values.ofInt(0));
    }

    @Test
    void aDeepRecursionSurvivesCollectionsThatMoveItsCodeAndGivesItsStackBack() {
        int[] polls = {0};
        bench.handler = () -> {
            if (++polls[0] % 4 == 0) {
                memory.heap().collector().compact(memory);
            }
        };
        assertCountsDown(20_000);
        assertThat(polls[0]).isGreaterThan(8);
        assertThat(bench.stack().size).isZero();
        assertThat(memory.heap().outsideQuota().hasRoomFor(7L * CoqBench.CAP_WORDS + (1 << 19)))
                .isTrue();
    }

    @Test
    void codeThatNothingRefersToIsFreed() {
        Object[] words = new Object[CoqBench.CAP_WORDS / 50];
        Arrays.fill(words, CONST);
        words[words.length - 1] = STOP;
        for (int i = 0; i < 100; i++) {
            assertThat(bench.run(bench.load(words))).isEqualTo(Values.ofInt(0));
        }
    }

    @Test
    void anEndlessLoopCanBeStopped() {
        bench.patience = 10;
        assertThatThrownBy(() -> bench.run(bench.load(BRANCH, -1, STOP))).isInstanceOf(CancellationException.class);
    }

    @Test
    void aStackWithoutEndMeetsTheCap() {
        long globals = memory.tuple(Values.ofInt(42));
        assertThatThrownBy(() -> bench.run(bench.load(PUSHACC, BRANCH, -2, STOP)))
                .isInstanceOfSatisfying(
                        Raise.class,
                        raise -> assertThat(raise.toValue(memory, globals)).isEqualTo(Values.ofInt(42)));
        assertCountsDown(10);
    }

    @Test
    void aHandlersExceptionEndsTheComputationAndEmptiesTheStack() {
        bench.handler = () -> {
            throw Raise.failure("signal");
        };
        assertThatThrownBy(() -> assertCountsDown(5000)).hasMessage("signal");
        assertThat(bench.stack().size).isZero();
    }

    @Test
    void aHandlerMayComputeAndFailButAnotherThreadIsRefused() {
        int[] polls = {0};
        bench.handler = () -> {
            Runnable self = bench.handler;
            bench.handler = () -> {};
            assertCountsDown(1000);
            assertThatThrownBy(() -> bench.run(bench.load(PUSHACC, PUSHACC, GETFIELD, STOP)))
                    .isInstanceOf(Raise.class);
            assertThatThrownBy(() -> CoqMachinePrimitives.push(bench.newThread(), bench.plugin, Values.UNIT))
                    .hasMessageContaining("another thread");
            bench.handler = ++polls[0] < 3 ? self : () -> {};
        };
        assertCountsDown(5000);
        assertThat(polls[0]).isEqualTo(3);
    }

    @Test
    void damagedBytecodeIsRefusedAsItIsLoaded() {
        assertRefused("an unknown instruction at word 1", CONST, opcode(STOP) + 1);
        assertRefused("an unfinished instruction", STOP, SWITCH, 3 << 8, 0);
        assertRefused("a label that leads to no instruction", BRANCH, 0, STOP);
        assertRefused("a number out of range", MAKEBLOCK2, 253, STOP);
        assertRefused("no RESTART before a GRAB", GRAB, 1, STOP);
        assertRefused("no STOP", CONST);
    }

    private void assertRefused(String problem, Object... words) {
        assertThatThrownBy(() -> bench.load(words)).isInstanceOf(Raise.class).hasMessageContaining(problem);
    }

    @Test
    void wrongCodeFailsAsItRuns() {
        assertFails("more is taken from the stack", ACC, STOP);
        assertFails("more is taken from the stack", MAKEBLOCK2, 1, STOP);
        assertFails("without the field", GETGLOBAL, 0, STOP);
        assertFails("not code", PUSHACC, MAKEBLOCK2, 1, PUSHACC, APPLY1, STOP);
        assertFails("not code", PUSHACC, PUSHACC, PUSHACC, RETURN, 0, STOP);
        assertFails("without a case", opcode(CONST) + 1, SWITCH, 1 << 8, 1, STOP);
        assertFails("a store into", PUSHACC, CLOSURE, 0, 4, GETFIELD, SETFIELD, 2, STOP);
        assertFails("the end of the code", BRANCH, 2, STOP);
    }

    private void assertFails(String problem, Object... words) {
        long code = bench.load(words);
        assertThatThrownBy(() -> bench.run(code)).isInstanceOf(Raise.class).hasMessageContaining(problem);
    }

    @Test
    void randomCodeEndsOrFailsOrCanBeStoppedAndLeavesTheHeapSound() {
        SplittableRandom random = new SplittableRandom(1);
        int finished = 0;
        int failed = 0;
        int stopped = 0;
        for (int i = 0; i < 10_000; i++) {
            bench.patience = 20;
            long accumulator = CoqMachinePrimitives.accumulateCodeOfCoq820(memory, bench.plugin, Values.UNIT);
            long[] values = {
                memory.block(Tag.CLOSURE, new long[] {memory.field(accumulator, 0), CoqValues.PLAIN_INFO, Values.UNIT}),
                memory.tuple(Values.TRUE, Values.TRUE),
                memory.boxDouble(Double.longBitsToDouble(4096)),
                Strings.ofLatin1(memory, "\0\1\0\0\0\0\0\0")
            };
            try {
                long code = bench.load(randomCode(random));
                for (int j = 0; j < 6; j++) {
                    bench.stack().push(values[random.nextInt(values.length)]);
                    if (j == 2) {
                        long stop = CoqMachinePrimitives.stopCode(memory, 0);
                        CoqMachinePrimitives.pushFrame(bench.caller, bench.plugin, stop);
                    }
                }
                bench.stack().push(bench.run(code, values));
                finished++;
            } catch (Raise e) {
                assertThat(e).hasMessageStartingWith("Coq VM: ");
                failed++;
            } catch (CancellationException _) {
                stopped++;
            }
        }
        memory.heap().collector().compact(memory);
        assertThat(List.of(finished, failed, stopped)).allMatch(count -> count > 0);
    }

    /** Small numbers are sound operands, and opcodes too. */
    private static Object[] randomCode(SplittableRandom random) {
        List<Object> words = new ArrayList<>();
        for (int i = random.nextInt(1, 6); i > 0; i--) {
            CoqOpcode family = CoqOpcode.values()[random.nextInt(CoqOpcode.values().length)];
            words.add(opcode(family) + random.nextInt(family.forms(CoqDialect.COQ_8_20)));
            for (int j = random.nextInt(6); j > 0; j--) {
                words.add(random.nextInt(20) == 0 ? -random.nextInt(4) : random.nextInt(4));
            }
        }
        words.add(STOP);
        return words.toArray();
    }

    @Test
    void onlyAnIdleMachineCanBeCopied() throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        bench.plugin.save(new DataOutputStream(saved));
        CoqrunPlugin copy = new CoqrunPlugin();
        copy.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        assertThat(copy.dialect()).isEqualTo(CoqDialect.COQ_8_20);

        CoqMachinePrimitives.push(bench.caller, bench.plugin, Values.UNIT);
        assertThatThrownBy(() -> bench.plugin.save(new DataOutputStream(saved)))
                .isInstanceOf(NotSerializableException.class);
    }
}
