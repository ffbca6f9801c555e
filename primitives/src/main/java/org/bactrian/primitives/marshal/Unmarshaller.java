package org.bactrian.primitives.marshal;

import java.util.HexFormat;
import java.util.Locale;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.domain.Sampler;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.Damage;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.MarshalReader;
import org.bactrian.primitives.obj.ObjectIds;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/** Reads marshalled values into a machine's heap. It reaches no safepoint. */
public final class Unmarshaller extends HeapTarget {
    private final Caller caller;

    private Unmarshaller(Caller caller, MarshalHeader header) {
        super(caller.memory(), caller.release(), header);
        this.caller = caller;
    }

    /**
     * Reads the value that the array begins with.
     *
     * @throws Raise {@code Failure} if the data is damaged
     */
    public static long read(Caller caller, byte[] data) {
        MarshalHeader header = header(caller, data, 0, data.length, "input_value");
        return read(caller, header, data, header.length(), "input_value");
    }

    /**
     * Reads a program's table of globals, which begins with the predefined exceptions.
     *
     * @throws LoadException if it is damaged, since without it no OCaml exception can be raised
     */
    public static long readGlobals(Caller caller, Image image) {
        long table;
        try {
            table = read(caller, image.data());
        } catch (Raise e) {
            throw image.damagedGlobals();
        }
        Memory memory = caller.memory();
        if (!memory.hasTag(table, 0) || memory.wosize(table) < Raise.Predefined.values().length) {
            throw image.damagedGlobals();
        }
        return table;
    }

    /** Parses the header at a position in an array. The function's name is for messages. */
    static MarshalHeader header(Caller caller, byte[] data, int start, int end, String function) {
        try {
            return MarshalHeader.parse(data, start, end, caller.release());
        } catch (MarshalException e) {
            throw MarshalErrors.raise(function, e);
        }
    }

    /** Reads the data that belongs to a header, from a position in an array. */
    static long read(Caller caller, MarshalHeader header, byte[] data, int start, String function) {
        Compression compression =
                header.isCompressed() ? CompressionSwitch.of(caller).forInput() : Compression.UNAVAILABLE;
        boolean sampling = caller.memory().isSampling();
        try {
            if (sampling) {
                caller.memory().sampler().setSource(Sampler.Source.MARSHAL);
            }
            Unmarshaller target = new Unmarshaller(caller, header);
            return MarshalReader.read(header, data, start, target, caller.release(), compression);
        } catch (MarshalException e) {
            Damage damage = e.damage();
            if (damage != null && caller.release().namesMarshalDamage()) {
                throw Raise.failure(damage.message(function));
            }
            throw MarshalErrors.raise(caller.release().hasDetailedMarshalErrors() ? function : "input_value", e);
        } catch (OutOfMemoryError e) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        } finally {
            if (sampling) {
                caller.memory().sampler().setSource(Sampler.Source.NORMAL);
            }
        }
    }

    @Override
    public long codeAddress(byte[] digest, long offset) {
        String hexadecimal = HexFormat.of().formatHex(digest);
        long address = caller.codeAddress(new Caller.CodePointer(hexadecimal, offset));
        if (address != Values.NULL) {
            return address;
        }
        long placeholder = caller.namedValue("Debugger.function_placeholder");
        if (placeholder == Values.NULL) {
            throw Raise.failure("input_value: unknown code module " + hexadecimal.toUpperCase(Locale.ROOT));
        }
        return caller.memory().field(placeholder, 0);
    }

    @Override
    protected @Nullable CustomOperations unregisteredKind(String identifier) {
        CustomOperations kind = super.unregisteredKind(identifier);
        return kind != null ? kind : caller.libraryKind(identifier);
    }

    @Override
    public long objectId(long writtenId) {
        return ObjectIds.fresh(caller);
    }
}
