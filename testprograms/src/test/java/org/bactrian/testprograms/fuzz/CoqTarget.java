package org.bactrian.testprograms.fuzz;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.testprograms.Checkout;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.link.Primitives;

/** Loads the input as bytecode of each version of Coq and runs it, on a heap that is verified at every collection. */
final class CoqTarget {
    /** Sound code of Coq 8.20. */
    static final List<byte[]> SEEDS = List.of(
            // A function of two arguments, which adds them, is applied to one and then to the other.
            words(72, 76, 9, 45, 0, 5, 33, 33, 140, 42, 43, 1, 1, 10, 84, 0, 41, 2),
            // A fixpoint matches its argument, which is a pair that holds a constant.
            words(69, 9, 58, 1, 9, 46, 1, 0, 0, 3, 3, 33, 140, 44, 0, 42, 0, 61, 258, 3, 3, 5, 41, 1, 63, 9, 48, 38, 2),
            // A cofixpoint is forced by a projection, and updated.
            words(47, 1, 0, 0, 4, 4, 67, 0, 140, 71, 57, 1, 9, 9, 2, 65, 2, 63, 58, 7, 9, 2, 66, 2, 0, 41, 2));

    private static final int CHECKS_BEFORE_GIVING_UP = 64;
    private static final Image IDLE =
            Image.load(Checkout.root().resolve("testprograms/examples/mandelbrot.byte"), "idle", Release.V5_1);
    private static final Primitives PRIMITIVES = BuiltIns.of(IDLE);
    private static final Vm VM = machine();

    private CoqTarget() {}

    static void fuzz(byte[] input) {
        for (String version : List.of("accumulate_code", "coq_accumulate")) {
            VM.machine().enter(caller -> {
                try {
                    call(caller, version, Values.UNIT);
                    run(caller, input);
                } catch (Raise | HeapExhaustedException _) {
                    // An OCaml exception is a fine outcome.
                }
                caller.poll();
                return true;
            });
        }
    }

    private static void run(Caller caller, byte[] input) {
        Memory memory = caller.memory();
        long code = call(caller, "coq_tcode_of_code", Strings.of(memory, input));
        long values = memory.tuple(memory.tuple(Values.TRUE, Values.TRUE), memory.boxDouble(1.5), Values.UNIT);
        call(impatient(caller), "coq_interprete_byte", code, Values.UNIT, values, values, values, Values.ofInt(0));
    }

    private static Vm machine() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Embedding surroundings = new Embedding(
                "idle", List.of("idle"), Map.of(), Path.of(""), InputStream.nullInputStream(), nowhere, nowhere, true);
        VmOptions options = new VmOptions()
                .verifyHeap(true)
                .allowMissingPrimitives(true)
                .maxHeap(32 << 20)
                .runtimeParameters("s=4k");
        return new Vm(IDLE, new EmbeddedSystem(surroundings), options);
    }

    /** A computation may rightly take for ever. It must only let itself be stopped. */
    private static Caller impatient(Caller caller) {
        AtomicInteger checks = new AtomicInteger();
        return (Caller) Proxy.newProxyInstance(
                Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, (_, method, arguments) -> {
                    if (method.getName().equals("checkStopped") && checks.incrementAndGet() > CHECKS_BEFORE_GIVING_UP) {
                        throw Raise.failure("stopped");
                    }
                    return method.invoke(caller, arguments);
                });
    }

    private static long call(Caller caller, String name, long... arguments) {
        return PRIMITIVES.bind(Objects.requireNonNull(PRIMITIVES.find(name))).call(caller, arguments);
    }

    private static byte[] words(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }
}
