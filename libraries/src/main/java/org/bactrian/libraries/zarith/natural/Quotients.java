package org.bactrian.libraries.zarith.natural;

import java.util.Arrays;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.limbs.Limbs;
import org.bactrian.primitives.spi.Caller;

/** Division. Long operands are halved, after Burnikel and Ziegler, so that most of the work is in {@link Products}. */
public final class Quotients {
    /** Halving pays when both the quotient and the divisor have this many limbs. */
    private static final int HALVING_LIMBS = 64;

    /** A long division of more steps than this is halved in any case, so that a stop is noticed. */
    private static final long MOST_STEPS = 1 << 24;

    private Quotients() {}

    /** Two naturals. */
    public record Division(long[] quotient, long[] remainder) {}

    /** Divides a natural by one that is not zero. */
    public static Division of(Caller caller, long[] x, long[] y) {
        if (x.length < y.length) {
            return new Division(new long[0], x);
        }
        long[] both = Arrays.copyOf(x, x.length + 1);
        // The limbs of x that face zeros of y, as a third of those of a power of ten are, go straight to the remainder.
        int at = Naturals.lowZeros(y, 0);
        inPlace(caller, both, at, both.length - at, y, at, y.length - at);
        return new Division(Naturals.slice(both, y.length, both.length), Naturals.slice(both, 0, y.length));
    }

    /** Does what {@link LimbDivision#inPlace} does, at any size. */
    public static void inPlace(Caller caller, long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        if (yCount == 1 || isShort(xCount - yCount, yCount)) {
            LimbDivision.inPlace(x, xAt, xCount, y, yAt, yCount);
        } else {
            normalizeAndHalve(caller, x, xAt, xCount, y, yAt, yCount);
        }
    }

    private static boolean isShort(int quotientCount, int yCount) {
        return Math.min(quotientCount, yCount) < HALVING_LIMBS && (long) quotientCount * yCount <= MOST_STEPS;
    }

    private static void normalizeAndHalve(Caller caller, long[] x, int xAt, int xCount, long[] y, int yAt, int yCount) {
        WorkingMemory.require(caller, yCount);
        int shift = Long.numberOfLeadingZeros(y[yAt + yCount - 1]);
        long[] normal = new long[yCount];
        Limbs.shiftLeft(normal, 0, y, yAt, yCount, shift);
        Limbs.shiftLeft(x, xAt, x, xAt, xCount, shift);
        halve(caller, x, xAt, xCount - yCount, normal, yCount);
        Limbs.shiftRight(x, xAt, x, xAt, yCount, shift);
    }

    /** Divides in place by the top {@code yCount} limbs of y, whose highest bit is set. */
    private static void halve(Caller caller, long[] x, int at, int quotientCount, long[] y, int yCount) {
        caller.checkStopped();
        if (isShort(quotientCount, yCount)) {
            LimbDivision.inPlace(x, at, quotientCount + yCount, y, y.length - yCount, yCount);
        } else if (quotientCount >= yCount) {
            int low = quotientCount / 2;
            halve(caller, x, at + low, quotientCount - low, y, yCount);
            halve(caller, x, at, low, y, yCount);
        } else {
            estimateAndCorrect(caller, x, at, quotientCount, y, yCount);
        }
    }

    /** The quotient by as many top limbs of the divisor as the quotient has is at most two too large. */
    private static void estimateAndCorrect(Caller caller, long[] x, int at, int quotientCount, long[] y, int yCount) {
        int ignored = yCount - quotientCount;
        int quotientAt = at + yCount;
        int yAt = y.length - yCount;
        long above = 0;
        if (Limbs.compare(x, quotientAt, y, yAt + ignored, quotientCount) < 0) {
            halve(caller, x, at + ignored, quotientCount, y, quotientCount);
        } else {
            // That quotient would need another limb, so the greatest one that fits takes its place.
            above = Limbs.add(x, at + ignored, x, at + ignored, y, yAt + ignored, quotientCount, 0);
            Arrays.fill(x, quotientAt, quotientAt + quotientCount, -1);
        }
        long[] product = new long[yCount];
        Products.store(caller, product, 0, x, quotientAt, quotientCount, y, yAt, ignored);
        above -= Limbs.subtract(x, at, x, at, product, 0, yCount, 0);
        while (above < 0) {
            above += Limbs.add(x, at, x, at, y, yAt, yCount, 0);
            Limbs.subtractLimb(x, quotientAt, quotientCount, 1);
        }
    }
}
