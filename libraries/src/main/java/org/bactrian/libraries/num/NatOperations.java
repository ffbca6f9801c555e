package org.bactrian.libraries.num;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.compare.Murmur;
import org.bactrian.primitives.limbs.LimbInput;
import org.bactrian.primitives.limbs.Limbs;

/**
 * Hashing and Marshal for nats, which cannot be compared. Both see a nat as halves of digits, the lowest first, so that
 * they agree with 32-bit machines. A marshalled nat is the number of its halves, and then each of them.
 */
enum NatOperations implements CustomOperations {
    INSTANCE;

    static final String IDENTIFIER = "_nat";

    @Override
    public String identifier() {
        return IDENTIFIER;
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    /** Zeros at the top do not count, but the lowest half always does. */
    @Override
    public int hash(Memory memory, long nat) {
        int at = Nats.run(memory, nat, 0, 0);
        int size = Limbs.significant(memory.words, at, Nats.length(memory, nat));
        int hash = 0;
        for (int i = 0; i < size - 1; i++) {
            hash = Murmur.mixHalves(hash, memory.words[at + i]);
        }
        long top = size == 0 ? 0 : memory.words[at + size - 1];
        return top >>> Integer.SIZE == 0 ? Murmur.mix(hash, (int) top) : Murmur.mixHalves(hash, top);
    }

    @Override
    public boolean isSerializable() {
        return true;
    }

    @Override
    public DataSize serialize(Memory memory, long nat, DataOutput output) throws IOException {
        int length = Nats.length(memory, nat);
        output.writeInt(2 * length);
        for (int i = 0; i < length; i++) {
            output.writeLong(swapHalves(Nats.digit(memory, nat, i)));
        }
        return new DataSize((long) length * Long.BYTES, (long) length * Long.BYTES);
    }

    @Override
    public long deserialize(Memory memory, DataInput input) throws IOException {
        ByteBuffer bytes = LimbInput.read(input, Integer.toUnsignedLong(input.readInt()) * Integer.BYTES);
        int length = bytes.limit() / Long.BYTES;
        long nat = Nats.allocate(memory, memory.heap().customRegistry().register(this), length);
        for (int i = 0; i < length; i++) {
            Nats.setDigit(memory, nat, i, swapHalves(bytes.getLong()));
        }
        return nat;
    }

    private static long swapHalves(long digit) {
        return Long.rotateLeft(digit, Integer.SIZE);
    }
}
