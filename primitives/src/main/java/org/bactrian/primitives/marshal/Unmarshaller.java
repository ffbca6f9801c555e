package org.bactrian.primitives.marshal;

import java.util.HexFormat;
import java.util.Locale;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Sampler;
import org.bactrian.gc.Values;
import org.bactrian.loader.Image;
import org.bactrian.loader.LoadException;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.MarshalReader;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.obj.ObjectIds;

/** Reads marshalled values into a machine's heap. It reaches no safepoint. */
public final class Unmarshaller extends HeapTarget {
    private final Machine machine;

    private Unmarshaller(Machine machine, MarshalHeader header) {
        super(machine.memory(), machine.release(), header);
        this.machine = machine;
    }

    /**
     * Reads the value that the array begins with.
     *
     * @throws Raise {@code Failure} if the data is damaged
     */
    public static long read(Machine machine, byte[] data) {
        MarshalHeader header = header(machine, data, data.length, "input_value");
        return read(machine, header, data, header.length(), "input_value");
    }

    /**
     * Reads a program's table of globals, which begins with the predefined exceptions.
     *
     * @throws LoadException if it is damaged, since without it no OCaml exception can be raised
     */
    public static long readGlobals(Machine machine, Image image) {
        long table;
        try {
            table = read(machine, image.data());
        } catch (Raise e) {
            throw image.damagedGlobals();
        }
        Memory memory = machine.memory();
        if (!memory.hasTag(table, 0) || memory.wosize(table) < Raise.Predefined.values().length) {
            throw image.damagedGlobals();
        }
        return table;
    }

    /** Parses the header at the start of an array. The function's name is for messages. */
    static MarshalHeader header(Machine machine, byte[] data, int end, String function) {
        try {
            return MarshalHeader.parse(data, 0, end, machine.release());
        } catch (MarshalException e) {
            throw MarshalErrors.raise(function, e);
        }
    }

    /** Reads the data that belongs to a header, from a position in an array. */
    static long read(Machine machine, MarshalHeader header, byte[] data, int start, String function) {
        Compression compression =
                header.isCompressed() ? CompressionSwitch.of(machine).forInput() : Compression.UNAVAILABLE;
        boolean sampling = machine.memory().isSampling();
        try {
            if (sampling) {
                machine.memory().sampler().setSource(Sampler.Source.MARSHAL);
            }
            Unmarshaller target = new Unmarshaller(machine, header);
            return MarshalReader.read(header, data, start, target, machine.release(), compression);
        } catch (MarshalException e) {
            throw MarshalErrors.raise(machine.release().hasDetailedMarshalErrors() ? function : "input_value", e);
        } catch (OutOfMemoryError e) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        } finally {
            if (sampling) {
                machine.memory().sampler().setSource(Sampler.Source.NORMAL);
            }
        }
    }

    @Override
    public long codeAddress(byte[] digest, long offset) {
        String hexadecimal = HexFormat.of().formatHex(digest);
        long address = machine.codeAddress(new Machine.CodePointer(hexadecimal, offset));
        if (address != Values.NULL) {
            return address;
        }
        long placeholder = machine.namedValue("Debugger.function_placeholder");
        if (placeholder == Values.NULL) {
            throw Raise.failure("input_value: unknown code module " + hexadecimal.toUpperCase(Locale.ROOT));
        }
        return machine.memory().field(placeholder, 0);
    }

    @Override
    public long objectId(long writtenId) {
        return ObjectIds.fresh(machine);
    }
}
