package org.bactrian.primitives.compare;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/** The hash of OCaml 3, depth first from the last field, which 4.11 still uses for tables marshalled by it. */
final class Ocaml3Hash {
    private static final int WORD_FACTOR = 65599;
    private static final int BYTE_FACTOR = 19;

    private final Caller caller;
    private final Memory memory;
    private long[] pending = new long[16];
    private int depth;
    private long meaningful;
    private long total;
    private long hash;

    Ocaml3Hash(Caller caller, long meaningful, long total) {
        this.caller = caller;
        this.memory = caller.memory();
        this.meaningful = meaningful;
        this.total = total;
    }

    long of(long root) {
        push(root);
        while (depth > 0 && meaningful >= 0 && --total >= 0) {
            caller.checkStopped();
            visit(pending[--depth]);
        }
        return hash & 0x3FFF_FFFF;
    }

    private void visit(long value) {
        if (!Values.isBlock(value)) {
            addWord(Values.isInt(value) ? Values.toInt(value) : value);
            return;
        }
        int wosize = memory.wosize(value);
        switch (memory.tag(value)) {
            case Tag.STRING -> addBytes(value, Strings.length(memory, value));
            case Tag.DOUBLE, Tag.DOUBLE_ARRAY -> addBytes(value, 8L * wosize);
            case Tag.OBJECT -> addWord(Values.toInt(memory.field(value, 1)));
            case Tag.INFIX -> push(value - 8L * wosize);
            case Tag.ABSTRACT -> {}
            case Tag.FORWARD -> {
                total++;
                push(memory.field(value, 0));
            }
            case Tag.CUSTOM -> {
                if (memory.customOperations(value).isHashable()) {
                    addWord(memory.customOperations(value).hash(memory, value));
                }
            }
            default -> {
                meaningful--;
                hash = hash * BYTE_FACTOR + memory.tag(value);
                for (int i = (int) Math.max(0, wosize - total); i < wosize; i++) {
                    push(memory.field(value, i));
                }
            }
        }
    }

    private void push(long value) {
        if (depth == pending.length) {
            pending = memory.borrowDoubled(pending);
        }
        pending[depth++] = value;
    }

    private void addWord(long word) {
        meaningful--;
        hash = hash * WORD_FACTOR + word;
    }

    private void addBytes(long block, long length) {
        meaningful--;
        for (long i = 0; i < length; i++) {
            hash = hash * BYTE_FACTOR + Strings.get(memory, block, i);
        }
    }
}
