package org.bactrian.libraries.zarith;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.libraries.zarith.natural.Euclid;
import org.bactrian.libraries.zarith.natural.Quotients;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Quotients, remainders and greatest common divisors. A remainder has the sign of the dividend. */
final class ZDivisionPrimitives {
    private ZDivisionPrimitives() {}

    @Primitive(
            value = {"ml_z_div", "ml_z_divexact"},
            leaf = true)
    static long divide(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        Memory memory = caller.memory();
        requireNonZero(divisor);
        return ZValues.areSmall(dividend, divisor)
                ? zarith.of(memory, Values.toInt(dividend) / Values.toInt(divisor))
                : quotient(caller, zarith.widen(memory, dividend), zarith.widen(memory, divisor), false);
    }

    @Primitive(value = "ml_z_fdiv", leaf = true)
    static long divideDown(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        Memory memory = caller.memory();
        requireNonZero(divisor);
        return ZValues.areSmall(dividend, divisor)
                ? zarith.of(memory, Math.floorDiv(Values.toInt(dividend), Values.toInt(divisor)))
                : quotient(
                        caller,
                        zarith.widen(memory, dividend),
                        zarith.widen(memory, divisor),
                        signsDiffer(memory, dividend, divisor));
    }

    @Primitive(value = "ml_z_cdiv", leaf = true)
    static long divideUp(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        Memory memory = caller.memory();
        requireNonZero(divisor);
        return ZValues.areSmall(dividend, divisor)
                ? zarith.of(memory, Math.ceilDiv(Values.toInt(dividend), Values.toInt(divisor)))
                : quotient(
                        caller,
                        zarith.widen(memory, dividend),
                        zarith.widen(memory, divisor),
                        !signsDiffer(memory, dividend, divisor));
    }

    @Primitive(value = "ml_z_rem", leaf = true)
    static long remainder(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        requireNonZero(divisor);
        if (ZValues.areSmall(dividend, divisor)) {
            return Values.ofInt(Values.toInt(dividend) % Values.toInt(divisor));
        }
        Memory memory = caller.memory();
        long x = zarith.widen(memory, dividend);
        long y = zarith.widen(memory, divisor);
        int xSize = ZValues.size(memory, x);
        int ySize = ZValues.size(memory, y);
        if (xSize < ySize) {
            return dividend;
        } else if (ySize == 1) {
            long limb = LimbDivision.remainder(memory.words, ZValues.limbs(x), xSize, memory.words[ZValues.limbs(y)]);
            return ZValues.ofLimb(memory, x, limb, ZValues.isNegative(memory, x));
        }
        return ZValues.copy(memory, longDivision(caller, x, y), 0, ySize, ZValues.isNegative(memory, x));
    }

    @Primitive(value = "ml_z_div_rem", leaf = true)
    static long divideWithRemainder(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        Memory memory = caller.memory();
        requireNonZero(divisor);
        if (ZValues.areSmall(dividend, divisor)) {
            long quotient = zarith.of(memory, Values.toInt(dividend) / Values.toInt(divisor));
            return memory.block(0, quotient, Values.ofInt(Values.toInt(dividend) % Values.toInt(divisor)));
        }
        long x = zarith.widen(memory, dividend);
        long y = zarith.widen(memory, divisor);
        int xSize = ZValues.size(memory, x);
        int ySize = ZValues.size(memory, y);
        if (xSize < ySize) {
            return memory.block(0, ZValues.ZERO, dividend);
        }
        long both = longDivision(caller, x, y);
        long quotient = ZValues.copy(memory, both, ySize, xSize - ySize + 1, signsDiffer(memory, x, y));
        return memory.block(0, quotient, ZValues.copy(memory, both, 0, ySize, ZValues.isNegative(memory, x)));
    }

    @Primitive(value = "ml_z_divisible", leaf = true)
    static boolean isDivisible(Caller caller, ZarithPlugin zarith, long dividend, long divisor) {
        return (divisor == ZValues.ZERO ? dividend : remainder(caller, zarith, dividend, divisor)) == ZValues.ZERO;
    }

    @Primitive(value = "ml_z_congruent", leaf = true)
    static boolean areCongruent(Caller caller, ZarithPlugin zarith, long left, long right, long modulus) {
        return isDivisible(
                caller, zarith, ZArithmeticPrimitives.subtract(caller.memory(), zarith, left, right), modulus);
    }

    @Primitive(value = "ml_z_gcd", leaf = true)
    static long commonDivisor(Caller caller, ZarithPlugin zarith, long left, long right) {
        Memory memory = caller.memory();
        if (left == ZValues.ZERO || right == ZValues.ZERO) {
            return ZArithmeticPrimitives.absolute(memory, zarith, left == ZValues.ZERO ? right : left);
        } else if (ZValues.areSmall(left, right)) {
            long x = Math.abs(Values.toInt(left));
            long y = Math.abs(Values.toInt(right));
            // The binary method is slow to bring a large number down to a small one.
            return zarith.of(memory, Euclid.ofLimbs(Math.max(x, y) % Math.min(x, y), Math.min(x, y)));
        }
        return largeCommonDivisor(caller, zarith, zarith.widen(memory, left), zarith.widen(memory, right));
    }

    private static long largeCommonDivisor(Caller caller, ZarithPlugin zarith, long x, long y) {
        Memory memory = caller.memory();
        long shorter = ZValues.size(memory, x) < ZValues.size(memory, y) ? x : y;
        long longer = shorter == x ? y : x;
        if (ZValues.size(memory, shorter) == 1) {
            long[] words = memory.words;
            long limb = Euclid.withLimb(
                    words, ZValues.limbs(longer), ZValues.size(memory, longer), words[ZValues.limbs(shorter)]);
            return ZValues.ofLimb(memory, x, limb, false);
        }
        return zarith.of(
                memory, Euclid.divisor(caller, ZValues.magnitude(caller, x), ZValues.magnitude(caller, y)), false);
    }

    static void requireNonZero(long divisor) {
        if (divisor == ZValues.ZERO) {
            throw Raise.of(Raise.Predefined.DIVISION_BY_ZERO);
        }
    }

    private static boolean signsDiffer(Memory memory, long left, long right) {
        return ZValues.isNegative(memory, left) != ZValues.isNegative(memory, right);
    }

    /** The quotient of two blocks, rounded towards zero or away from it. */
    private static long quotient(Caller caller, long x, long y, boolean awayFromZero) {
        Memory memory = caller.memory();
        int xSize = ZValues.size(memory, x);
        int ySize = ZValues.size(memory, y);
        boolean negative = signsDiffer(memory, x, y);
        if (xSize < ySize) {
            return ZValues.ofLimb(memory, x, awayFromZero && xSize > 0 ? 1 : 0, negative);
        }
        int size = xSize - ySize + 1;
        long result = ZValues.allocateLike(memory, x, size + 1L);
        int at = ZValues.limbs(result);
        boolean isExact;
        if (ySize == 1) {
            long[] words = memory.words;
            long limb = words[ZValues.limbs(y)];
            if (limb == 1) {
                // Rationals in lowest terms divide by 1 more often than by anything else.
                System.arraycopy(words, ZValues.limbs(x), words, at, size);
            }
            isExact = limb == 1 || LimbDivision.byLimb(words, at, 0, words, ZValues.limbs(x), size, limb) == 0;
        } else {
            int bothAt = ZValues.limbs(longDivision(caller, x, y));
            System.arraycopy(memory.words, bothAt + ySize, memory.words, at, size);
            isExact = Limbs.significant(memory.words, bothAt, ySize) == 0;
        }
        memory.words[at + size] = Limbs.addLimb(memory.words, at, size, awayFromZero && !isExact ? 1 : 0);
        return ZValues.finish(memory, result, size + 1, negative);
    }

    /** An unfinished block with the limbs of the remainder and then those of the quotient, one more than x has. */
    private static long longDivision(Caller caller, long x, long y) {
        Memory memory = caller.memory();
        int size = ZValues.size(memory, x);
        long both = ZValues.allocateLike(memory, x, size + 1L);
        long[] words = memory.words;
        int at = ZValues.limbs(both);
        System.arraycopy(words, ZValues.limbs(x), words, at, size);
        words[at + size] = 0;
        Quotients.inPlace(caller, words, at, size + 1, words, ZValues.limbs(y), ZValues.size(memory, y));
        return both;
    }
}
