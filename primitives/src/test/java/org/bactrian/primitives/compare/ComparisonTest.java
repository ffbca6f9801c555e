package org.bactrian.primitives.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.concurrent.CancellationException;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.junit.jupiter.api.Test;

/** What no OCaml program can show, because it would never end or needs a custom block of its own. */
class ComparisonTest {
    private final Caller caller = ImpatientCaller.create();
    private final Memory memory = caller.memory();

    /** A boxed number that compares with unboxed ones, as Zarith's do. */
    private enum BigNumber implements CustomOperations {
        INSTANCE;

        @Override
        public String identifier() {
            return "big";
        }

        @Override
        public boolean isComparableWithInt() {
            return true;
        }

        @Override
        public int compareWithInt(Memory memory, long block, long integer) {
            return (int) (memory.unwrap(block, Long.class) - Values.toInt(integer));
        }
    }

    @Test
    void stoppingTheMachineEndsAComparisonOfCyclicValues() {
        long list = memory.block(0, Values.UNIT, Values.UNIT);
        memory.setField(list, 1, list);
        long forward = memory.block(Tag.FORWARD, Values.UNIT);
        memory.setField(forward, 0, forward);

        for (long cycle : new long[] {list, forward}) {
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> ComparePrimitives.equal(caller, cycle, cycle));
        }
    }

    @Test
    void aCustomBlockComparesWithAnIntegerOnEitherSide() {
        long five = memory.wrap(BigNumber.INSTANCE, 5L, 1, 0);

        assertThat(ComparePrimitives.compare(caller, five, Values.ofInt(9))).isEqualTo(-1);
        assertThat(ComparePrimitives.compare(caller, Values.ofInt(9), five)).isEqualTo(1);
        assertThat(ComparePrimitives.equal(caller, memory.tuple(five), memory.tuple(Values.ofInt(5))))
                .isTrue();
    }
}
