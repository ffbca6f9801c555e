package org.bactrian.vm.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;

class OpTest {
    @Test
    void eachNumberHasTheRowOfItsName() throws IllegalAccessException {
        assertThat(OpNumber.class.getFields()).hasSameSizeAs(Op.values());
        for (Field constant : OpNumber.class.getFields()) {
            assertThat(Op.of(constant.getInt(null)).name()).isEqualTo(constant.getName());
        }
    }

    @Test
    void aRowsColumnsAgree() {
        for (Op op : Op.values()) {
            assertThat(op.format()).as("%s", op).matches("d?[sui]*(n|t|S|T)?");
            if (op.flow() == Op.Flow.CALLS
                    || op.effect() == Op.Effect.ALLOCATES
                    || op.effect() == Op.Effect.USES_PRIMITIVE) {
                assertThat(op.format()).as("%s", op).startsWith("d");
                assertThat(op.hasSite()).as("%s", op).isTrue();
            }
        }
    }
}
