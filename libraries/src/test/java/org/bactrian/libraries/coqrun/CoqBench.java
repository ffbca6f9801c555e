package org.bactrian.libraries.coqrun;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CancellationException;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/** Coq's machine on a heap of its own, which is capped, and verified after every collection. It speaks Coq 8.20. */
final class CoqBench {
    static final int CAP_WORDS = 1 << 20;

    final Memory memory = new Memory(new Heap(new HeapSettings(1 << 12, 1 << 12, CAP_WORDS, true, false)));
    final CoqrunPlugin plugin = new CoqrunPlugin();
    final Caller caller = newThread();

    /** What a poll does besides collecting, as a signal handler would. */
    Runnable handler = () -> {};

    /** The machine is stopped once it has asked so often. */
    int patience = Integer.MAX_VALUE;

    CoqBench() {
        memory.acquire();
        CoqMachinePrimitives.accumulateCodeOfCoq820(memory, plugin, Values.UNIT);
    }

    Caller newThread() {
        InvocationHandler answers = (_, method, _) -> {
            switch (method.getName()) {
                case "memory" -> {}
                case "namedValue" -> {
                    return Values.NULL;
                }
                case "checkStopped" -> {
                    if (patience-- <= 0) {
                        throw new CancellationException();
                    }
                }
                case "poll" -> {
                    memory.safepoint();
                    handler.run();
                }
                default -> throw new UnsupportedOperationException(method.getName());
            }
            return memory;
        };
        return (Caller) Proxy.newProxyInstance(Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, answers);
    }

    /** The number of a family's first form. */
    static int opcode(CoqOpcode family) {
        int number = 0;
        for (CoqOpcode earlier : CoqOpcode.values()) {
            number += earlier.compareTo(family) < 0 ? earlier.forms(CoqDialect.COQ_8_20) : 0;
        }
        return number;
    }

    /** Loads words that are numbers, or families that stand for their first form. */
    long load(Object... words) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
        for (Object word : words) {
            bytes.putInt(word instanceof CoqOpcode family ? opcode(family) : (Integer) word);
        }
        return CoqMachinePrimitives.load(memory, plugin, Strings.of(memory, bytes.array()));
    }

    /** Runs code with one array for its globals, its atoms and its environment. */
    long run(long code, long... values) {
        long array = memory.tuple(values);
        return CoqMachinePrimitives.run(caller, plugin, code, Values.UNIT, array, array, array, 0);
    }

    CoqStack stack() {
        return plugin.machine(memory).stack;
    }
}
