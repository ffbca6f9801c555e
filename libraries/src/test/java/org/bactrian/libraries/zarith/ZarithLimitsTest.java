package org.bactrian.libraries.zarith;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What ocamlrun cannot show: stops, the cap, and input on which GMP aborts. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ZarithLimitsTest {
    private static final long CAP_WORDS = 32 << 20;
    private static final long MAX_INT = (1L << 62) - 1;

    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 18, 0, CAP_WORDS, false, false)));
    private final ZarithPlugin zarith = new ZarithPlugin();
    private final Caller caller;
    private long checksBeforeStop = Long.MAX_VALUE;

    ZarithLimitsTest() {
        memory.acquire();
        InvocationHandler answers = (_, method, _) -> {
            if (method.getName().equals("checkStopped") && --checksBeforeStop < 0) {
                throw new CancellationException();
            }
            return memory;
        };
        caller = (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }

    @Test
    void aStopEndsEveryLongComputation() {
        long huge = ones(1 << 24);
        long half = ones((1 << 23) + 77);
        long wide = ones(1 << 16);
        long three = Values.ofInt(3);
        long digits = Strings.ofLatin1(memory, "7".repeat(1 << 22));
        List<LongSupplier> computations = List.of(
                () -> ZPowerPrimitives.power(caller, zarith, three, 100_000_000),
                () -> ZPowerPrimitives.modularPower(caller, zarith, three, huge, wide),
                () -> ZPowerPrimitives.modularPower(caller, zarith, three, huge, ones(127)),
                () -> ZPowerPrimitives.secretPower(caller, zarith, three, huge, wide),
                () -> ZPowerPrimitives.squareRoot(caller, zarith, huge),
                () -> ZTheoryPrimitives.factorial(caller, zarith, 5_000_000),
                () -> ZTheoryPrimitives.fibonacci(caller, zarith, 200_000_000),
                () -> ZTheoryPrimitives.nextPrime(caller, zarith, ones(20_000)),
                () -> ZTheoryPrimitives.primality(caller, ones(127), Integer.MAX_VALUE),
                () -> ZArithmeticPrimitives.multiply(caller, zarith, huge, half),
                () -> ZDivisionPrimitives.divide(caller, zarith, huge, half),
                () -> ZDivisionPrimitives.commonDivisor(caller, zarith, huge, half),
                () -> ZTextPrimitives.format(caller, Strings.ofLatin1(memory, "%d"), huge),
                () -> ZTextPrimitives.parse(caller, zarith, 10, digits, 0, 1 << 22));

        assertThat(computations).allSatisfy(computation -> {
            checksBeforeStop = 2500;
            assertThatThrownBy(computation::getAsLong).isInstanceOf(CancellationException.class);
        });
    }

    @Test
    void aResultBeyondTheCapIsRefusedBeforeAnyWork() {
        checksBeforeStop = 0;
        for (long size : List.of(1L << 29, 1L << 35)) {
            List<LongSupplier> computations = List.of(
                    () -> ZPowerPrimitives.power(caller, zarith, Values.ofInt(3), size),
                    () -> ZTheoryPrimitives.factorial(caller, zarith, size),
                    () -> ZTheoryPrimitives.multifactorial(caller, zarith, MAX_INT, size / 8),
                    () -> ZTheoryPrimitives.primorial(caller, zarith, size),
                    () -> ZTheoryPrimitives.binomial(caller, zarith, Values.ofInt(2 * size), size),
                    () -> ZTheoryPrimitives.fibonacci(caller, zarith, size),
                    () -> ZTheoryPrimitives.lucas(caller, zarith, size));
            assertThat(computations)
                    .allSatisfy(computation -> assertRaises(computation, Raise.Predefined.OUT_OF_MEMORY));
        }
        long wideFormat = Strings.ofLatin1(memory, "%" + "9".repeat(30) + "d");
        assertThatThrownBy(() -> ZTextPrimitives.format(caller, wideFormat, ZValues.ONE))
                .isInstanceOf(HeapExhaustedException.class);
        assertThatThrownBy(() -> ZBitPrimitives.shiftLeft(memory, zarith, ZValues.ONE, Long.SIZE * CAP_WORDS))
                .isInstanceOf(HeapExhaustedException.class);
    }

    @Test
    void whatMakesGmpAbortRaises() {
        assertRaises(
                () -> ZTheoryPrimitives.remove(caller, zarith, ZValues.ONE, ZValues.ZERO),
                Raise.Predefined.DIVISION_BY_ZERO);
        assertThatThrownBy(() -> ZPowerPrimitives.power(caller, zarith, Values.ofInt(255), 1L << 61))
                .hasMessage("Z.pow: risk of overflow in mpz type");
    }

    @Test
    void aDamagedMarshalledNumberIsRefused() {
        for (String cut : List.of("", "00", "00000000100102", "007ffffff001", "01ffffffff01")) {
            assertThatThrownBy(() -> read(cut)).isInstanceOf(EOFException.class);
        }
        for (String small : List.of("0100000000", "000000000105", "01000000090000000000000040" + "00")) {
            assertThatThrownBy(() -> read(small))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("32-bit platform");
        }
    }

    @Test
    void aNumberFromA32BitMachineMayEndInHalfALimb() throws IOException {
        assertThat(ZValues.toBigInteger(caller, read("010000000c0102030405060708090a0b0c")))
                .isEqualTo(new BigInteger("-0c0b0a090807060504030201", 16));
    }

    /** Each row of each multiplication looks for a stop once, so the checks count the work. */
    @Test
    void aSecretPowerDoesTheSameWorkForAllExponentsOfOneSize() {
        BigInteger top = BigInteger.ONE.shiftLeft(256);
        assertThat(List.of(top.shiftRight(64), top.shiftRight(1), top.subtract(BigInteger.ONE)).stream()
                        .map(exponent -> {
                            checksBeforeStop = Long.MAX_VALUE;
                            ZPowerPrimitives.secretPower(
                                    caller, zarith, Values.ofInt(3), zarith.of(memory, exponent), ones(521));
                            return Long.MAX_VALUE - checksBeforeStop;
                        })
                        .distinct())
                .singleElement()
                .matches(rows -> rows > 256);
    }

    private long ones(int bits) {
        return zarith.of(memory, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    }

    private long read(String hexadecimal) throws IOException {
        return ZOperations.INSTANCE.deserialize(
                memory,
                new DataInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hexadecimal))));
    }

    /** In this table of globals, only the expected exception is true. */
    private void assertRaises(LongSupplier computation, Raise.Predefined expected) {
        long globals = memory.allocateFilled(Raise.Predefined.values().length, 0, Values.FALSE);
        memory.setField(globals, expected.ordinal(), Values.TRUE);
        assertThatThrownBy(computation::getAsLong)
                .isInstanceOfSatisfying(
                        Raise.class,
                        raised -> assertThat(raised.toValue(memory, globals)).isEqualTo(Values.TRUE));
    }
}
