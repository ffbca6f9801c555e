package org.bactrian.primitives.marshal;

import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalSource;
import org.bactrian.loader.marshal.MarshalWriter;
import org.bactrian.loader.marshal.Marshalled;
import org.bactrian.primitives.bigarray.BigarrayOperations;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;

/** Marshals values of a machine's heap. It reaches no safepoint. */
final class Marshaller implements MarshalSource {
    private final Caller caller;
    private final Memory memory;

    private Marshaller(Caller caller) {
        this.caller = caller;
        memory = caller.memory();
    }

    /** Decodes an {@code extern_flags list}. */
    static Set<MarshalFlag> flags(Memory memory, long list) {
        Set<MarshalFlag> flags = EnumSet.noneOf(MarshalFlag.class);
        for (long cell = list; Values.isBlock(cell); cell = memory.field(cell, 1)) {
            flags.add(MarshalFlag.values()[(int) Values.toInt(memory.field(cell, 0))]);
        }
        return flags;
    }

    static Marshalled write(Caller caller, long value, Set<MarshalFlag> flags) {
        try {
            return MarshalWriter.write(new Marshaller(caller), value, flags, caller.release(), new Zstd());
        } catch (MarshalException e) {
            throw MarshalErrors.raise("output_value", e);
        } catch (OutOfMemoryError e) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    @Override
    public long[] words() {
        return memory.words;
    }

    @Override
    public String customIdentifier(long block) {
        CustomOperations kind = memory.customOperations(block);
        if (!kind.isSerializable()) {
            throw abstractValue("Custom");
        }
        return kind.identifier();
    }

    @Override
    public boolean hasFixedSize(long block) {
        return memory.customOperations(block).fixedLength() != null;
    }

    @Override
    public CustomSize writeCustom(long block, DataOutput output) throws IOException {
        CustomOperations kind = memory.customOperations(block);
        CustomOperations.DataSize size = kind instanceof BigarrayOperations bigarrays
                ? bigarrays.serialize(memory, block, output, caller.release())
                : kind.serialize(memory, block, output);
        return new CustomSize(size.bytes32(), size.bytes64());
    }

    @Override
    public Code code(long address) {
        Caller.CodePointer pointer = caller.codePointer(address);
        if (pointer == null) {
            throw abstractValue("outside heap");
        }
        return new Code(pointer.digest(), pointer.offset());
    }

    @Override
    public void onProgress() {
        caller.checkStopped();
    }

    private static MarshalException abstractValue(String what) {
        return new MarshalException(MarshalException.Kind.INVALID_ARGUMENT, "abstract value (" + what + ")");
    }

    @Override
    public boolean flattensFloatArrays() {
        return caller.flattensFloatArrays();
    }
}
