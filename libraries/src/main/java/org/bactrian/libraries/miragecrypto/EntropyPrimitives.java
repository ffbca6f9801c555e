package org.bactrian.libraries.miragecrypto;

import org.bactrian.gc.Memory;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The sources of random numbers, and what the library asks about the processor, of which Java shows nothing. */
final class EntropyPrimitives {
    private static final int STEP = 1 << 16;

    private EntropyPrimitives() {}

    @Primitive({"mc_detect_cpu_features", "mc_entropy_detect"})
    static void detect(long unit) {}

    /** Zero stands for the portable code, and for a processor without instructions for random numbers. */
    @Primitive({"mc_aes_mode", "mc_ghash_mode", "mc_misc_mode", "mc_cpu_rng_type"})
    static @Int int features(long unit) {
        return 0;
    }

    /** The library calls these only if {@link #features} has said that they exist. */
    @Primitive({"mc_cpu_rdrand", "mc_cpu_rdseed"})
    static long processorRandom(long unit) {
        throw Raise.failure("Mirage_crypto_rng: Java has no access to RDRAND and RDSEED");
    }

    /** The finest clock that Java has. */
    @Primitive("mc_cycle_counter")
    static @Int long ticks(long unit) {
        return System.nanoTime() & Long.MAX_VALUE >> 1;
    }

    /** A string comes with an offset and a length, and a bigarray with a length only. */
    @Primitive(value = "mc_getrandom", leaf = true)
    static void fill(Caller caller, MirageCryptoPlugin plugin, long buffer, @Int long second, @Int long third) {
        Memory memory = caller.memory();
        long offset = Octets.isString(memory, buffer) ? second : 0;
        long length = Octets.isString(memory, buffer) ? third : second;
        Octets.check(memory, buffer, offset, length);
        for (long done = 0; done < length; done += STEP) {
            byte[] bytes = new byte[(int) Math.min(length - done, STEP)];
            plugin.random().nextBytes(bytes);
            Octets.write(memory, buffer, offset + done, bytes);
            caller.checkStopped();
        }
    }
}
