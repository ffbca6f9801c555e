package org.bactrian.libraries.miragecrypto;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.security.SecureRandom;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;
import org.jspecify.annotations.Nullable;

/** The library of {@code Mirage_crypto}. Its state is the current key of Triple DES, which version 0.10 has. */
@Replaces(dlls = {"dllmirage_crypto_stubs", "dllmirage_crypto_ec_stubs", "dllmirage_crypto_rng_unix_stubs"})
public final class MirageCryptoPlugin implements Plugin {
    volatile byte[] desKey = new byte[TripleDesPrimitives.PREPARED_BYTES];

    /** It is made on first use. A race is harmless. */
    private volatile @Nullable SecureRandom random;

    SecureRandom random() {
        SecureRandom made = random;
        if (made == null) {
            made = new SecureRandom();
            random = made;
        }
        return made;
    }

    @Override
    public String name() {
        return "Mirage_crypto";
    }

    @Override
    public void save(DataOutput output) throws IOException {
        output.write(desKey);
    }

    @Override
    public void restore(DataInput input) throws IOException {
        input.readFully(desKey);
    }
}
