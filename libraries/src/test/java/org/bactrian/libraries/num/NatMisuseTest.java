package org.bactrian.libraries.num;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** C checks no offset or length of a nat, so ocamlrun cannot be the oracle here. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NatMisuseTest {
    private static final int LENGTH = 6;

    private final Memory memory = new Memory(new Heap(new HeapSettings(1 << 18, 0, 0, false, false)));
    private final Caller caller = (Caller)
            Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, (_, _, _) -> memory);
    private final SplittableRandom random = new SplittableRandom(1);

    NatMisuseTest() {
        memory.acquire();
    }

    @Test
    void noArgumentsMakeAnOperationWriteOutsideItsNat() {
        NumPlugin num = new NumPlugin();
        num.allocate(memory, LENGTH);
        long x = num.allocate(memory, LENGTH);
        num.allocate(memory, LENGTH);
        int at = Values.index(x) + 1;
        long[] before = surroundings(at);
        List<Runnable> operations = List.of(
                () -> NatDigitPrimitives.clear(memory, x, any(), any()),
                () -> NatDigitPrimitives.blit(memory, x, any(), x, any(), any()),
                () -> NatDigitPrimitives.complement(memory, x, any(), any()),
                () -> NatDigitPrimitives.xor(memory, x, any(), x, any()),
                () -> NatArithmeticPrimitives.increment(memory, x, any(), any(), any()),
                () -> NatArithmeticPrimitives.decrement(memory, x, any(), any(), any()),
                () -> NatArithmeticPrimitives.add(memory, x, any(), any(), x, any(), any(), any()),
                () -> NatArithmeticPrimitives.subtract(memory, x, any(), any(), x, any(), any(), any()),
                () -> NatArithmeticPrimitives.addMultiple(memory, x, any(), any(), x, any(), any(), x, any()),
                () -> NatArithmeticPrimitives.addProduct(caller, x, any(), any(), x, any(), any(), x, any(), any()),
                () -> NatArithmeticPrimitives.addSquare(caller, x, any(), any(), x, any(), any()),
                () -> NatArithmeticPrimitives.shiftLeft(memory, x, any(), any(), x, any(), any()),
                () -> NatArithmeticPrimitives.shiftRight(memory, x, any(), any(), x, any(), any()),
                () -> NatArithmeticPrimitives.divideByDigit(memory, x, any(), x, any(), x, any(), any(), x, any()),
                () -> NatArithmeticPrimitives.divide(caller, x, any(), any(), x, any(), any()));
        for (Runnable operation : operations) {
            int refused = 0;
            for (int i = 0; i < 5000; i++) {
                for (int digit = 0; digit < LENGTH; digit++) {
                    Nats.setDigit(memory, x, digit, random.nextLong(-2, 2));
                }
                try {
                    operation.run();
                } catch (Raise _) {
                    refused++;
                }
            }
            assertThat(refused).isBetween(1, 4999);
            assertThat(surroundings(at)).isEqualTo(before);
        }
    }

    @Test
    void aMarshalledNatMustBeAsLongAsItSays() throws IOException {
        for (String cut : List.of("00", "0000000200000001", "1000000000000001", "ffffffff00000001")) {
            assertThatThrownBy(() -> read(cut)).isInstanceOf(EOFException.class);
        }
        assertThat(Nats.digit(memory, read("00000003000000010000000280000003"), 1))
                .isEqualTo(0x8000_0003L);
    }

    private long any() {
        return random.nextInt(20) == 0 ? 1L << 32 : random.nextLong(-1, LENGTH + 2);
    }

    private long[] surroundings(int at) {
        long[] words = Arrays.copyOfRange(memory.words, at - LENGTH, at + 2 * LENGTH);
        Arrays.fill(words, LENGTH, 2 * LENGTH, 0);
        return words;
    }

    private long read(String hexadecimal) throws IOException {
        return NatOperations.INSTANCE.deserialize(
                memory,
                new DataInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hexadecimal))));
    }
}
