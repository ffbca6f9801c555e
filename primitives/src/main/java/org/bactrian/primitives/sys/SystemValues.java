package org.bactrian.primitives.sys;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;

/** Converts the lists, arrays and flags that system calls take and give. */
public final class SystemValues {
    private SystemValues() {}

    /** The union of the bits that a list of constant constructors stands for. */
    public static int flags(Memory memory, long list, int... bits) {
        int flags = 0;
        for (long cell = list; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            flags |= bits[intField(memory, cell, 0)];
        }
        return flags;
    }

    public static List<Long> elements(Memory memory, long list) {
        List<Long> elements = new ArrayList<>();
        for (long cell = list; cell != Values.EMPTY_LIST; cell = memory.field(cell, 1)) {
            elements.add(memory.field(cell, 0));
        }
        return elements;
    }

    public static long stringArray(Memory memory, List<String> strings) {
        long[] fields = new long[strings.size()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = Strings.ofLatin1(memory, strings.get(i));
        }
        return memory.block(0, fields);
    }

    public static long stringList(Memory memory, List<String> strings) {
        long list = Values.EMPTY_LIST;
        for (String string : strings.reversed()) {
            list = memory.block(0, Strings.ofLatin1(memory, string), list);
        }
        return list;
    }

    public static long intArray(Memory memory, long... integers) {
        long[] fields = new long[integers.length];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = Values.ofInt(integers[i]);
        }
        return memory.block(0, fields);
    }

    public static int intField(Memory memory, long block, int index) {
        return (int) Values.toInt(memory.field(block, index));
    }
}
