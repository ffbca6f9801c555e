package org.bactrian.libraries.miragecrypto;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.bigarray.Octets;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** Triple DES, from the JDK. Like the C library's, it indexes tables by secrets. */
final class TripleDesPrimitives {
    private static final int KEY_BYTES = 24;

    /** A prepared key is the key itself, and a byte that is 0 to encrypt and 1 to decrypt. */
    static final int PREPARED_BYTES = KEY_BYTES + 1;

    private static final int STEP = 1 << 16;

    private TripleDesPrimitives() {}

    @Primitive("mc_des_key_size")
    static @Int int preparedBytes(long unit) {
        return PREPARED_BYTES;
    }

    /** After the key come the direction and a buffer. Before version 1.0 they are an offset and the direction. */
    @Primitive("mc_des_des3key")
    static void prepare(Memory memory, MirageCryptoPlugin plugin, long key, @Int long second, long third) {
        boolean isOld = Values.isInt(third);
        byte[] prepared = Arrays.copyOf(Octets.read(memory, key, isOld ? second : 0, KEY_BYTES), PREPARED_BYTES);
        prepared[KEY_BYTES] = (byte) (isOld ? Values.toInt(third) : second);
        if (isOld) {
            plugin.desKey = prepared;
        } else {
            Octets.write(memory, third, 0, prepared);
        }
    }

    @Primitive("mc_des_cp3key")
    static void copyCurrentKey(Memory memory, MirageCryptoPlugin plugin, long target) {
        Octets.write(memory, target, 0, plugin.desKey);
    }

    @Primitive("mc_des_use3key")
    static void setCurrentKey(Memory memory, MirageCryptoPlugin plugin, long key) {
        plugin.desKey = Octets.read(memory, key, 0, PREPARED_BYTES);
    }

    @Primitive(value = "mc_des_ddes", leaf = true)
    static void transformWithCurrentKey(
            Caller caller,
            MirageCryptoPlugin plugin,
            long source,
            @Int long from,
            long target,
            @Int long to,
            @Int long blocks) {
        transform(caller, source, from, target, to, blocks, plugin.desKey);
    }

    @Primitive(value = "mc_des_ddes_bc", leaf = true)
    static void transform(
            Caller caller, long source, @Int long from, long target, @Int long to, @Int long blocks, byte[] key) {
        Memory memory = caller.memory();
        long length = AesPrimitives.checkBlocks(memory, source, from, blocks, 8);
        Octets.check(memory, target, to, length);
        Bounds.check(0, PREPARED_BYTES, key.length);
        try {
            Cipher cipher = Cipher.getInstance("DESede/ECB/NoPadding");
            cipher.init(
                    key[KEY_BYTES] == 0 ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE,
                    new SecretKeySpec(key, 0, KEY_BYTES, "DESede"));
            for (long done = 0; done < length; done += STEP) {
                byte[] input = Octets.read(memory, source, from + done, (int) Math.min(length - done, STEP));
                Octets.write(memory, target, to + done, cipher.doFinal(input));
                caller.checkStopped();
            }
        } catch (GeneralSecurityException _) {
            throw Raise.failure("Mirage_crypto: the security settings of this Java runtime leave out Triple DES");
        }
    }
}
