package org.bactrian.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.PrimitiveTable;
import org.junit.jupiter.api.Test;

/** What the annotation processor writes, for these tests' primitives and for the runtime's. */
class GeneratedTableTest {
    private final PrimitiveTable table = new SamplePrimitiveTable();

    @Primitive({"sample_pick", "sample_alias"})
    static @Int long pick(boolean first, @Int int left, @Int long right) {
        return first ? left : right;
    }

    @Primitive(value = "sample_changed", until = Release.V4_14)
    static void changed(long unit) {}

    @Primitive(value = "sample_changed", since = Release.V5_1)
    static long changed(Caller caller, long first, long second) {
        return second;
    }

    @Test
    void aMethodHasEachOfItsNames() {
        assertThat(find("sample_pick", Release.V4_11).bridgeMethod())
                .isEqualTo(find("sample_alias", Release.V4_11).bridgeMethod());
        assertThat(find("sample_alias", Release.V5_3).arity()).isEqualTo(3);
        assertThat(table.find("sample_pic", Release.V5_3)).isNull();
    }

    @Test
    void theReleaseChoosesTheMethod() {
        assertThat(find("sample_changed", Release.V4_14).arity()).isEqualTo(1);
        assertThat(table.find("sample_changed", Release.V5_0)).isNull();
        assertThat(find("sample_changed", Release.V5_1).arity()).isEqualTo(2);
    }

    @Test
    void aPrimitiveWithoutAMachineIsALeaf() {
        assertThat(find("sample_changed", Release.V4_14).leaf()).isTrue();
        assertThat(find("sample_changed", Release.V5_1).leaf()).isFalse();
    }

    @Test
    @SuppressWarnings("NullAway") // Immediate values are converted without a machine.
    void aBindingConvertsArgumentsAndResult() {
        Binding pick = table.bind(find("sample_pick", Release.V4_14));
        long left = Values.ofInt(-7);
        long right = Values.ofInt(1L << 61);
        assertThat(pick.call(null, new long[] {Values.TRUE, left, right})).isEqualTo(left);
        assertThat(pick.call(null, new long[] {Values.FALSE, left, right})).isEqualTo(right);
        assertThat(table.bind(find("sample_changed", Release.V4_14)).call(null, new long[] {left}))
                .isEqualTo(Values.UNIT);
    }

    @Test
    void everyRowOfTheRuntimeIsFoundAndNamesItsBridge() throws ReflectiveOperationException {
        PrimitiveTable core = new CorePrimitiveTable();
        assertThat(core.declarations()).isNotEmpty();
        for (Declaration row : core.declarations()) {
            assertThat(core.find(row.name(), row.since())).isEqualTo(row);
            Class<?>[] parameters = new Class<?>[1 + row.arity()];
            Arrays.fill(parameters, long.class);
            parameters[0] = Caller.class;
            Class<?> bridge = Class.forName(row.bridgeClass());
            assertThat(core.bind(row)).isInstanceOf(bridge);
            assertThat(bridge.getMethod(row.bridgeMethod(), parameters).getReturnType())
                    .isEqualTo(long.class);
        }
    }

    private Declaration find(String name, Release release) {
        return Objects.requireNonNull(table.find(name, release));
    }
}
