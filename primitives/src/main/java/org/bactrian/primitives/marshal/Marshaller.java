package org.bactrian.primitives.marshal;

import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Values;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalFlag;
import org.bactrian.loader.marshal.MarshalSource;
import org.bactrian.loader.marshal.MarshalWriter;
import org.bactrian.loader.marshal.Marshalled;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Raise;
import org.bactrian.primitives.bigarray.BigarrayOperations;

/** Marshals values of a machine's heap. It reaches no safepoint. */
final class Marshaller implements MarshalSource {
    private final Machine machine;
    private final Memory memory;

    private Marshaller(Machine machine) {
        this.machine = machine;
        memory = machine.memory();
    }

    /** Decodes an {@code extern_flags list}. */
    static Set<MarshalFlag> flags(Memory memory, long list) {
        Set<MarshalFlag> flags = EnumSet.noneOf(MarshalFlag.class);
        for (long cell = list; Values.isBlock(cell); cell = memory.field(cell, 1)) {
            flags.add(MarshalFlag.values()[(int) Values.toInt(memory.field(cell, 0))]);
        }
        return flags;
    }

    static Marshalled write(Machine machine, long value, Set<MarshalFlag> flags) {
        try {
            return MarshalWriter.write(new Marshaller(machine), value, flags, machine.release(), new Zstd());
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
                ? bigarrays.serialize(memory, block, output, machine.release())
                : kind.serialize(memory, block, output);
        return new CustomSize(size.bytes32(), size.bytes64());
    }

    @Override
    public Code code(long address) {
        Machine.CodePointer pointer = machine.codePointer(address);
        if (pointer == null) {
            throw abstractValue("outside heap");
        }
        return new Code(pointer.digest(), pointer.offset());
    }

    @Override
    public void onProgress() {
        machine.checkStopped();
    }

    private static MarshalException abstractValue(String what) {
        return new MarshalException(MarshalException.Kind.INVALID_ARGUMENT, "abstract value (" + what + ")");
    }
}
