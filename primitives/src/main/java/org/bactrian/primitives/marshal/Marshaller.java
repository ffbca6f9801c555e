package org.bactrian.primitives.marshal;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bactrian.gc.BoxedInteger;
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
    /** Each set of flags, by the number that has a bit for each member. */
    private static final List<Set<MarshalFlag>> FLAG_SETS = flagSets();

    private static final Zstd ZSTD = new Zstd();

    /** Work that takes more memory than this is not worth repeating. */
    private static final int SMALL_BYTES = 4 << 10;

    private final Caller caller;
    private final Memory memory;
    private final boolean mayBlockAfterwards;

    private Marshaller(Caller caller, boolean mayBlockAfterwards) {
        this.caller = caller;
        this.mayBlockAfterwards = mayBlockAfterwards;
        memory = caller.memory();
    }

    private static List<Set<MarshalFlag>> flagSets() {
        List<Set<MarshalFlag>> sets = new ArrayList<>(List.of(EnumSet.noneOf(MarshalFlag.class)));
        for (MarshalFlag flag : MarshalFlag.values()) {
            for (Set<MarshalFlag> without : List.copyOf(sets)) {
                sets.add(EnumSet.copyOf(without));
                sets.getLast().add(flag);
            }
        }
        return List.copyOf(sets);
    }

    /** An {@code extern_flags list} as a number with a bit for each flag. */
    static int flags(Memory memory, long list) {
        int flags = 0;
        for (long cell = list; Values.isBlock(cell); cell = memory.field(cell, 1)) {
            flags |= 1 << Values.toInt(memory.field(cell, 0));
        }
        return flags;
    }

    /**
     * Returns the header and the data, in {@linkplain Memory#borrow borrowed} memory.
     *
     * @param mayBlockAfterwards whether the caller is a leaf that may need a safepoint later, and so be started again.
     *     It is then started again at once, before anything costly or visible is done.
     */
    static Marshalled write(Caller caller, long value, long flags, boolean mayBlockAfterwards) {
        try {
            return MarshalWriter.write(
                    new Marshaller(caller, mayBlockAfterwards),
                    value,
                    FLAG_SETS.get((int) flags),
                    caller.release(),
                    ZSTD);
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
        if (mayBlockAfterwards && !(kind instanceof BoxedInteger)) {
            caller.prepareSafepoint();
        }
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
    public void borrow(long bytes) {
        caller.checkStopped();
        if (mayBlockAfterwards && bytes > SMALL_BYTES) {
            caller.prepareSafepoint();
        }
        memory.borrow(bytes);
    }

    private static MarshalException abstractValue(String what) {
        return new MarshalException(MarshalException.Kind.INVALID_ARGUMENT, "abstract value (" + what + ")");
    }

    @Override
    public boolean flattensFloatArrays() {
        return caller.flattensFloatArrays();
    }
}
