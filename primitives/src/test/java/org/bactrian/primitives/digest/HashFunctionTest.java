package org.bactrian.primitives.digest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.compare.ImpatientCaller;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.junit.jupiter.api.Test;

/** On a wrong range or a damaged context C reads and writes anywhere, so ocamlrun cannot be the oracle here. */
class HashFunctionTest {
    private static final List<HashFunction> FUNCTIONS = List.of(
            Md5.MD5,
            Sha1.SHA1,
            Sha256.SHA256,
            Sha512.SHA512,
            Ripemd160.RIPEMD160,
            Whirlpool.WHIRLPOOL,
            Keccak.SHA3_256,
            Blake2.BLAKE2B,
            Blake2.BLAKE2S,
            Blake3.BLAKE3);

    private final Caller caller = ImpatientCaller.create();
    private final Memory memory = caller.memory();

    @Test
    void aRangeOutsideItsBufferIsRefused() {
        long text = Strings.of(memory, new byte[10]);
        for (HashFunction function : FUNCTIONS) {
            long context = started(function);
            List<Runnable> calls = List.of(
                    () -> function.feed(caller, context, text, -1, 1),
                    () -> function.feed(caller, context, text, 1, 10),
                    () -> function.feed(caller, context, text, 1, Long.MAX_VALUE),
                    () -> function.finishInto(memory, context, text, 0));
            for (Runnable call : calls) {
                assertThatExceptionOfType(Raise.class).isThrownBy(call::run).withMessage("index out of bounds");
            }
            assertThatExceptionOfType(Raise.class)
                    .isThrownBy(() -> function.start(memory, text))
                    .withMessageContaining("damaged");
        }
    }

    @Test
    void aDamagedContextChangesNothingBeyondItself() {
        Random random = new Random(1);
        for (HashFunction function : FUNCTIONS) {
            int size = function.contextBytes() / 8;
            for (int round = 0; round < 200; round++) {
                long[] words = new long[size + 16];
                function.initialize(words, 8);
                words[8 + random.nextInt(size)] = random.nextLong() >> random.nextInt(64);
                try {
                    function.update(words, 8, new long[400], 3, random.nextInt(3000));
                    function.digest(words, 8);
                } catch (Raise refusal) {
                    assertThat(refusal).hasMessageContaining("damaged");
                }
                assertThat(Arrays.copyOf(words, 8)).containsOnly(0);
                assertThat(Arrays.copyOfRange(words, size + 8, size + 16)).containsOnly(0);
            }
        }
    }

    @Test
    void aLongMessageCanBeStopped() {
        long text = Strings.allocate(memory, 3 << 20);
        long context = started(Md5.MD5);
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> Md5.MD5.feed(caller, context, text, 0, 3 << 20));
    }

    private long started(HashFunction function) {
        long context = Strings.allocate(memory, function.contextBytes());
        function.start(memory, context);
        return context;
    }
}
