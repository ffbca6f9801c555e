package org.bactrian.primitives.floats;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The 128-bit paths against {@link BigDecimal}, on many more floats than a conformance program has time for. */
class DecimalDigitsTest {
    @Test
    void roundsAsExactArithmeticDoes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 200_000; i++) {
            // Few significant bits make exact ties likely.
            long significand = random.nextLong() >>> random.nextInt(11, 64) | 1;
            double number = Math.scalb((double) significand, random.nextInt(-140, 30));
            int scale = random.nextInt(-20, 30);
            int count = random.nextInt(1, 21);
            BigDecimal exact = new BigDecimal(number);

            String scaled = exact.setScale(scale, RoundingMode.HALF_EVEN)
                    .unscaledValue()
                    .toString();
            assertThat(DecimalDigits.scaled(number, scale))
                    .as("%a at scale %d", number, scale)
                    .isEqualTo(scaled);

            DecimalDigits rounded = DecimalDigits.significant(number, count);
            assertThat(rounded.digits()).hasSize(count);
            assertThat(new BigDecimal(new BigInteger(rounded.digits()), count - 1 - rounded.exponent()))
                    .isEqualByComparingTo(exact.round(new MathContext(count, RoundingMode.HALF_EVEN)));
        }
    }
}
