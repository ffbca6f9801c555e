package org.bactrian.loader.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.file.Global;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.ValueStore;

/** Numbers globals and primitives in the order that units first name them, and writes the numbers into their code. */
final class Relocator {
    private final ValueStore store;
    private final Release release;
    private final StructuredConstants constants;

    /** The first value of each global. */
    private final List<Long> globals = new ArrayList<>();

    private final Map<Global, Integer> slots = new HashMap<>();
    private final Map<String, Integer> primitives = new LinkedHashMap<>();

    /** The store must already hold the descriptors of all the units. */
    Relocator(ValueStore store, Release release) {
        this.store = store;
        this.release = release;
        constants = new StructuredConstants(store, release);
        for (String name : Symbols.EXCEPTIONS) {
            long identity = ValueStore.ofInt(-globals.size() - 1L);
            slots.put(
                    new Global(name, true), newSlot(store.block(ValueStore.OBJECT_TAG, store.string(name), identity)));
        }
    }

    /** The unit's code with its relocations applied. */
    byte[] relocate(Unit unit) {
        ByteBuffer code = ByteBuffer.wrap(unit.file().code(unit)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            for (Relocation relocation : unit.relocations()) {
                code.putInt(relocation.offset(), resolve(relocation, unit));
            }
        } catch (MarshalException e) {
            throw unit.file().damaged("a constant in " + unit.name() + " is unreadable");
        }
        return code.array();
    }

    private int resolve(Relocation relocation, Unit unit) {
        return switch (relocation) {
            case Relocation.Literal literal -> newSlot(constants.valueOf(literal.constant()));
            case Relocation.Primitive primitive -> {
                addPrimitive(primitive.name());
                yield primitives.getOrDefault(primitive.name(), -1);
            }
            case Relocation.Definition definition -> {
                slots.put(new Global(definition.global().name(), false), globals.size());
                yield newSlot(ValueStore.UNIT);
            }
            case Relocation.Use use -> {
                Integer slot = slots.get(use.global());
                if (slot == null) {
                    throw unit.file()
                            .damaged(unit.name() + " uses " + use.global().name() + " before it is defined");
                }
                yield slot;
            }
        };
    }

    private int newSlot(long value) {
        globals.add(value);
        return globals.size() - 1;
    }

    /** Gives a primitive a number, unless it has one. */
    void addPrimitive(String name) {
        primitives.putIfAbsent(name, primitives.size());
    }

    List<String> primitives() {
        return List.copyOf(primitives.keySet());
    }

    /** The value of the DATA section. */
    long globalTable() {
        long[] table = new long[globals.size()];
        for (int i = 0; i < table.length; i++) {
            table[i] = globals.get(i);
        }
        return store.block(0, table);
    }

    /** The value of the SYMB section. */
    long symbols() {
        return Symbols.encode(store, slots, globals.size(), release);
    }
}
