package org.bactrian.primitives.compare;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** {@code Hashtbl.hash} and its relatives. */
final class HashPrimitives {
    private HashPrimitives() {}

    /** Hashes at most {@code meaningful} scalars among the first {@code total} values, breadth first. */
    @Primitive(value = "caml_hash", leaf = true)
    static @Int int hash(Caller caller, @Int long meaningful, @Int long total, @Int int seed, long value) {
        if (meaningful > 0 && Values.isInt(value)) {
            return Murmur.finish(Murmur.mixWord(seed, value));
        }
        Memory memory = caller.memory();
        if (meaningful > 0 && memory.hasTag(value, Tag.STRING)) {
            return hashString(memory, seed, value);
        }
        return Murmur.finish(StructuralHash.of(caller, meaningful, total, seed, value));
    }

    @Primitive(value = "caml_string_hash", since = Release.V5_0)
    static @Int int hashString(Memory memory, @Int int seed, long string) {
        return Murmur.finish(Murmur.mixString(seed, memory, string));
    }

    @Primitive(value = "caml_hash_univ_param", until = Release.V4_11, leaf = true)
    static @Int long hashAsOcaml3(Caller caller, @Int long meaningful, @Int long total, long value) {
        return new Ocaml3Hash(caller, meaningful, total).of(value);
    }
}
