package org.bactrian.libraries.coqrun;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.junit.jupiter.api.Test;

/** The operations on numbers of 126 bits, against their specification in Coq's {@code Uint63}. */
class CoqIntegersTest {
    private static final int MULTIPLY_WIDE = 7;
    private static final int DIVIDE_WIDE = 13;

    private final Memory memory = new CoqBench().memory;
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void wideProductsAndQuotientsAreExact() {
        for (int i = 0; i < 20_000; i++) {
            long divisor = Math.max(1, operand());
            long high = random.nextBoolean() ? divisor - 1 : operand() % divisor;
            long low = operand();
            BigInteger[] product = apply(MULTIPLY_WIDE, high, low, high);
            assertThat(product[0].shiftLeft(63).add(product[1]))
                    .isEqualTo(big(high).multiply(big(low)));
            assertThat(apply(DIVIDE_WIDE, high, low, divisor))
                    .isEqualTo(big(high).shiftLeft(63).add(big(low)).divideAndRemainder(big(divisor)));
        }
    }

    /** Runs of ones and of zeros make the estimate of a digit too high. */
    private long operand() {
        long bits = random.nextBoolean() ? random.nextLong() : -1L << random.nextInt(64) ^ -1L >>> random.nextInt(64);
        return bits >>> (1 + random.nextInt(2) * random.nextInt(63));
    }

    private BigInteger[] apply(int operation, long first, long second, long third) {
        long pair =
                CoqIntegers.apply(memory, operation, Values.ofInt(first), Values.ofInt(second), Values.ofInt(third));
        return new BigInteger[] {big(memory.field(pair, 0) >>> 1), big(memory.field(pair, 1) >>> 1)};
    }

    private static BigInteger big(long number) {
        return BigInteger.valueOf(number);
    }
}
