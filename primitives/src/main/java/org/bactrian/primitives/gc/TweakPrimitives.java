package org.bactrian.primitives.gc;

import static org.bactrian.loader.format.Release.V5_5;

import java.util.List;
import java.util.Map;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Gc.Tweak}. */
final class TweakPrimitives {
    private TweakPrimitives() {}

    @Primitive(value = "caml_gc_tweak_get", since = V5_5)
    static @Int long get(Caller caller, byte[] name) {
        return caller.parameters().tweaks().get(ByteStrings.of(name)).orElseThrow(TweakPrimitives::unknown);
    }

    @Primitive(value = "caml_gc_tweak_set", since = V5_5)
    static void set(Caller caller, byte[] name, @Int long value) {
        if (!caller.parameters().tweaks().set(ByteStrings.of(name), value)) {
            throw unknown();
        }
    }

    @Primitive(value = "caml_gc_tweak_list_active", since = V5_5)
    static long listChanged(Caller caller, long unit) {
        Memory memory = caller.memory();
        long list = Values.EMPTY_LIST;
        for (Map.Entry<String, Long> tweak :
                List.copyOf(caller.parameters().tweaks().changed().entrySet()).reversed()) {
            long pair = memory.tuple(Strings.ofLatin1(memory, tweak.getKey()), Values.ofInt(tweak.getValue()));
            list = memory.block(0, pair, list);
        }
        return list;
    }

    private static Raise unknown() {
        return Raise.invalidArgument("Gc.Tweak: parameter not found");
    }
}
