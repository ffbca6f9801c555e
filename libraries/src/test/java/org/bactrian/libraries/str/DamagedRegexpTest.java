package org.bactrian.libraries.str;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** On a damaged regular expression ocamlrun crashes or spins, so it cannot be the oracle here. */
class DamagedRegexpTest {
    private enum Ending {
        MATCHED,
        UNMATCHED,
        REFUSED,
        STOPPED
    }

    private final Caller caller = stoppedCaller();
    private final Memory memory = caller.memory();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void randomProgramsMatchWithinTheTextOrAreRefusedOrCanBeStopped() {
        long text = Strings.ofLatin1(memory, "\1\0\2 \1\n");
        long constants =
                memory.tuple(Strings.ofLatin1(memory, "\1"), Strings.ofLatin1(memory, "\7".repeat(32)), Values.UNIT);
        Set<Ending> endings = EnumSet.noneOf(Ending.class);
        for (int i = 0; i < 5000; i++) {
            long[] program = new long[random.nextInt(1, 6)];
            Arrays.setAll(program, _ -> Values.ofInt(random.nextLong(-2, 4) << 8 | random.nextInt(20)));
            long regexp = memory.tuple(memory.tuple(program), constants, text, small(), small(), small());
            endings.add(search(regexp, text));
        }
        assertThat(endings).containsExactlyInAnyOrder(Ending.values());
    }

    /** A machine that has been stopped by the time that the matcher asks. */
    private static Caller stoppedCaller() {
        Memory memory = new Memory(new Heap(new HeapSettings(1 << 18, 0, 0, false, false)));
        memory.acquire();
        InvocationHandler answers = (_, method, _) -> switch (method.getName()) {
            case "memory" -> memory;
            case "checkStopped" -> throw new CancellationException();
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }

    private long small() {
        return Values.ofInt(random.nextInt(-1, 3));
    }

    private Ending search(long regexp, long text) {
        try {
            long groups = StrPrimitives.searchForward(caller, regexp, text, 0);
            for (int i = 0; i < memory.wosize(groups); i++) {
                assertThat(Values.toInt(memory.field(groups, i))).isBetween(-1L, Strings.length(memory, text));
            }
            return memory.wosize(groups) > 0 ? Ending.MATCHED : Ending.UNMATCHED;
        } catch (Raise refusal) {
            assertThat(refusal).hasMessage("Str: damaged regular expression");
            return Ending.REFUSED;
        } catch (CancellationException stopped) {
            return Ending.STOPPED;
        }
    }
}
