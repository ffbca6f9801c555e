package org.bactrian.primitives.marshal;

import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Damage;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.MarshalTarget;
import org.bactrian.primitives.bigarray.BigarrayOperations;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/** Builds unmarshalled values in a heap. What code addresses and object identities are is up to the subclass. */
public abstract class HeapTarget implements MarshalTarget {
    private final Memory memory;
    private final Release release;

    /** A large value goes straight to the major heap, where most would be copied otherwise. */
    private final boolean isLarge;

    /** The kind of the last custom block, which the next one usually shares. */
    private @Nullable CustomOperations lastKind;

    private String lastIdentifier = "";

    protected HeapTarget(Memory memory, Release release, MarshalHeader header) {
        this.memory = memory;
        this.release = release;
        isLarge = header.words() > Memory.MAX_YOUNG_WOSIZE;
    }

    @Override
    public final long[] words() {
        return memory.words;
    }

    @Override
    public final void borrow(long bytes) {
        memory.borrow(bytes);
    }

    @Override
    public final long allocate(int wosize, int tag) {
        if (wosize == 0) {
            return Values.atom(tag);
        }
        return isLarge ? memory.allocateOldUnwatched(wosize, tag) : memory.allocate(wosize, tag);
    }

    @Override
    public final void stored(int slot) {
        if (isLarge) {
            memory.remember(slot);
        }
    }

    @Override
    public final long readCustom(String identifier, boolean isFixed, DataInput input) {
        if (!identifier.equals(lastIdentifier)) {
            CustomOperations registered = memory.heap().customRegistry().find(identifier);
            lastKind = registered != null ? registered : unregisteredKind(identifier);
            lastIdentifier = identifier;
        }
        CustomOperations kind = lastKind;
        if (kind == null || !kind.isSerializable()) {
            throw refusal("unknown custom block identifier", identifier);
        }
        if (release.namesMarshalDamage() && isFixed != (kind.fixedLength() != null)) {
            throw refusal("wrong custom block kind", identifier);
        }
        if (isFixed && kind.fixedLength() == null) {
            throw refusal("expected a fixed-size custom block", identifier);
        }
        try {
            return kind.deserialize(memory, input);
        } catch (EOFException e) {
            throw Damage.READ.error();
        } catch (IOException e) {
            throw Raise.failure(String.valueOf(e.getMessage()));
        }
    }

    /** Finds a kind that the heap does not know. A kind is registered with its first block, which may be this one. */
    protected @Nullable CustomOperations unregisteredKind(String identifier) {
        return identifier.equals(BigarrayOperations.INSTANCE.identifier()) ? BigarrayOperations.INSTANCE : null;
    }

    private MarshalException refusal(String problem, String identifier) {
        return MarshalException.failure(release.hasDetailedMarshalErrors() ? problem + " " + identifier : problem);
    }
}
