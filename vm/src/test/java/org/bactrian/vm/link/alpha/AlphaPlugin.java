package org.bactrian.vm.link.alpha;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Replaces;

/** Has what the tests' C library of this name has, a counter, and boxed numbers. */
@Replaces(dlls = "dllalpha", customKinds = "_alpha")
public final class AlphaPlugin implements Plugin {
    private long count;

    @Override
    public String name() {
        return "Alpha";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(Box.KIND);
    }

    @Primitive({"sample_who", "sample_alpha"})
    static @Int int who(long unit) {
        return 1;
    }

    @Primitive("caml_sys_const_word_size")
    static @Int int rivalOfTheRuntime(long unit) {
        return 1;
    }

    @Primitive("sample_count")
    static @Int long count(AlphaPlugin alpha, long unit) {
        return ++alpha.count;
    }

    @Primitive("sample_box")
    static long box(Memory memory, @Int long number) {
        return Box.KIND.of(memory, number);
    }

    private enum Box implements CustomOperations {
        KIND;

        long of(Memory memory, long number) {
            return memory.wrap(this, number, 1, 0);
        }

        @Override
        public String identifier() {
            return "_alpha";
        }

        @Override
        public boolean isHashable() {
            return true;
        }

        @Override
        public int hash(Memory memory, long block) {
            return memory.unwrap(block, Long.class).intValue();
        }

        @Override
        public boolean isSerializable() {
            return true;
        }

        @Override
        public DataSize serialize(Memory memory, long block, DataOutput output) throws IOException {
            output.writeLong(memory.unwrap(block, Long.class));
            return new DataSize(Integer.BYTES, Long.BYTES);
        }

        @Override
        public long deserialize(Memory memory, DataInput input) throws IOException {
            return of(memory, input.readLong());
        }
    }
}
