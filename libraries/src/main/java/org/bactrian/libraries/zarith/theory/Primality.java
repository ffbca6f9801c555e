package org.bactrian.libraries.zarith.theory;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.bactrian.libraries.zarith.natural.Naturals;
import org.bactrian.primitives.limbs.LimbDivision;
import org.bactrian.primitives.spi.Caller;

/**
 * Tests for primes. The answer for a {@code long} is certain. A larger number gets the test of Baillie, Pomerance,
 * Selfridge and Wagstaff, as it does in GMP, and no composite number is known to pass that.
 */
public final class Primality {
    /** GMP 6.3 calls a prime certain below this, and probable from here on. */
    private static final BigInteger CERTAIN_BELOW = BigInteger.valueOf(35L << 46);

    /** GMP counts the combined test as so many of the rounds that it is asked for. */
    private static final int ROUNDS_COVERED = 24;

    /** No composite number below 2^64 is a strong probable prime to all of these bases. */
    private static final List<Integer> WITNESSES = List.of(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37);

    private static final int MOST_TRIAL_DIVISOR = 1 << 16;

    private Primality() {}

    /** Returns 2 if the absolute value is certainly prime, 1 if it probably is, and 0 if it is not. */
    public static int grade(Caller caller, BigInteger signed, int rounds) {
        BigInteger number = signed.abs();
        if (number.bitLength() < Long.SIZE) {
            return !isPrime(number.longValue()) ? 0 : number.compareTo(CERTAIN_BELOW) < 0 ? 2 : 1;
        }
        int[] primes = primesUpTo(caller, Math.min(number.bitLength(), MOST_TRIAL_DIVISOR));
        if (hasFactor(primes, residues(caller, number, primes), 0) || !passesCombinedTest(caller, number)) {
            return 0;
        }
        SplittableRandom bases = new SplittableRandom(number.longValue());
        for (int round = ROUNDS_COVERED; round < rounds; round++) {
            if (!passesStrongTest(caller, number, BigInteger.valueOf(bases.nextLong(3, Long.MAX_VALUE)))) {
                return 0;
            }
        }
        return 1;
    }

    /** The least prime above a number. */
    public static BigInteger next(Caller caller, BigInteger number) {
        BigInteger start = number.max(BigInteger.ONE).add(BigInteger.ONE);
        for (; start.bitLength() < Long.SIZE; start = start.add(BigInteger.ONE)) {
            if (isPrime(start.longValue())) {
                return start;
            }
        }
        int[] primes = primesUpTo(caller, (int) Math.min(16L * start.bitLength(), MOST_TRIAL_DIVISOR));
        int[] residues = residues(caller, start, primes);
        for (long offset = 0; ; offset++) {
            if (!hasFactor(primes, residues, offset)) {
                BigInteger candidate = start.add(BigInteger.valueOf(offset));
                if (passesCombinedTest(caller, candidate)) {
                    return candidate;
                }
            }
        }
    }

    static boolean isPrime(long number) {
        for (int witness : WITNESSES) {
            if (number % witness == 0 || number < 2) {
                return number == witness;
            }
        }
        WordModulus modulus = new WordModulus(number);
        int twos = Long.numberOfTrailingZeros(number - 1);
        for (int witness : WITNESSES) {
            long power = modulus.power(witness, number - 1 >> twos);
            boolean passes = power == 1;
            for (int i = 0; i < twos && !passes; i++) {
                passes = power == number - 1;
                power = modulus.multiply(power, power);
            }
            if (!passes) {
                return false;
            }
        }
        return true;
    }

    /** The sieve of Eratosthenes. */
    static int[] primesUpTo(Caller caller, int limit) {
        BitSet primes = new BitSet();
        primes.set(2, Math.max(2, limit + 1));
        for (int prime = 2; (long) prime * prime <= limit; prime = primes.nextSetBit(prime + 1)) {
            caller.checkStopped();
            for (long multiple = (long) prime * prime; multiple <= limit; multiple += prime) {
                primes.clear((int) multiple);
            }
        }
        return primes.stream().toArray();
    }

    private static int[] residues(Caller caller, BigInteger number, int[] primes) {
        long[] limbs = Naturals.of(number);
        int[] residues = new int[primes.length];
        for (int i = 0; i < primes.length; i++) {
            caller.checkStopped();
            residues[i] = (int) LimbDivision.remainder(limbs, 0, limbs.length, primes[i]);
        }
        return residues;
    }

    /** Whether one of the primes divides the sum of an offset and the number that has these residues. */
    private static boolean hasFactor(int[] primes, int[] residues, long offset) {
        for (int i = 0; i < primes.length; i++) {
            if ((residues[i] + offset) % primes[i] == 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean passesCombinedTest(Caller caller, BigInteger odd) {
        return passesStrongTest(caller, odd, BigInteger.TWO)
                && !Powers.isSquare(caller, odd)
                && passesLucasTest(caller, odd);
    }

    /** One round of Miller and Rabin's test. */
    private static boolean passesStrongTest(Caller caller, BigInteger odd, BigInteger base) {
        BigInteger minusOne = odd.subtract(BigInteger.ONE);
        int twos = minusOne.getLowestSetBit();
        BigInteger power = Residues.power(caller, base, minusOne.shiftRight(twos), odd);
        boolean passes = power.equals(BigInteger.ONE);
        for (int i = 0; i < twos && !passes; i++) {
            passes = power.equals(minusOne);
            power = LargeIntegers.multiplyMod(caller, power, power, odd);
        }
        return passes;
    }

    /** The strong Lucas test, with Selfridge's parameters, which exist for every number that is not a square. */
    private static boolean passesLucasTest(Caller caller, BigInteger odd) {
        long discriminant = 5;
        while (Residues.kronecker(caller, BigInteger.valueOf(discriminant), odd) != -1) {
            discriminant = -discriminant - 2L * Long.signum(discriminant);
        }
        BigInteger q = BigInteger.valueOf((1 - discriminant) / 4);
        BigInteger index = odd.add(BigInteger.ONE);
        int twos = index.getLowestSetBit();
        // These are V(k), V(k + 1) and Q^k, where k is made of the bits of the index that have been seen.
        BigInteger term = BigInteger.TWO;
        BigInteger following = BigInteger.ONE;
        BigInteger power = BigInteger.ONE;
        for (int bit = index.bitLength() - 1; bit >= twos; bit--) {
            boolean isSet = index.testBit(bit);
            BigInteger factor = isSet ? power.multiply(q) : power;
            BigInteger between = productLess(caller, term, following, power, odd);
            BigInteger half = isSet ? following : term;
            BigInteger doubled = productLess(caller, half, half, factor.shiftLeft(1), odd);
            term = isSet ? between : doubled;
            following = isSet ? doubled : between;
            power = LargeIntegers.multiplyMod(caller, power, factor, odd);
        }
        // U(k) is zero exactly if 2 V(k + 1) = V(k).
        boolean passes = LargeIntegers.mod(caller, following.shiftLeft(1), odd).equals(term);
        for (int i = 0; i < twos && !passes; i++) {
            passes = term.signum() == 0;
            term = productLess(caller, term, term, power.shiftLeft(1), odd);
            power = LargeIntegers.multiplyMod(caller, power, power, odd);
        }
        return passes;
    }

    private static BigInteger productLess(
            Caller caller, BigInteger x, BigInteger y, BigInteger less, BigInteger modulus) {
        return LargeIntegers.mod(caller, LargeIntegers.multiply(caller, x, y).subtract(less), modulus);
    }
}
