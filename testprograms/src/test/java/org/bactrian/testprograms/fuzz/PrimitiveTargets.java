package org.bactrian.testprograms.fuzz;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.primitives.marshal.Unmarshaller;
import org.bactrian.primitives.picture.ValuePicture;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.testprograms.Checkout;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.link.Primitives;

/** The targets that are primitives. They share one machine, which verifies its heap at every collection. */
final class PrimitiveTargets {
    private static final Release RELEASE = Release.V5_1;
    private static final int CHECKS_BEFORE_GIVING_UP = 2;

    private final Primitives primitives;
    private final Vm vm;

    PrimitiveTargets() {
        this(new VmOptions());
    }

    PrimitiveTargets(VmOptions limits) {
        // The program is never run.
        Image image = Image.load(Checkout.root().resolve("testprograms/examples/mandelbrot.byte"), "idle", RELEASE);
        OutputStream nowhere = OutputStream.nullOutputStream();
        Embedding surroundings = new Embedding(
                "idle", List.of("idle"), Map.of(), Path.of(""), InputStream.nullInputStream(), nowhere, nowhere, true);
        VmOptions options = limits.verifyHeap(true).allowMissingPrimitives(true).runtimeParameters("s=4k");
        primitives = BuiltIns.of(image);
        vm = new Vm(image, new EmbeddedSystem(surroundings), options);
    }

    /** Whatever can be read can be drawn, and written again to bytes that can be read. */
    void unmarshal(byte[] input) {
        attempt(caller -> {
            long bytes = Strings.of(caller.memory(), input);
            call(caller, "caml_marshal_data_size", bytes, Values.ofInt(0));
            long value = call(caller, "caml_input_value_from_bytes", bytes, Values.ofInt(0));
            ValuePicture.dot(caller, value, ValuePicture.DEFAULT_BLOCKS);
            long again = call(caller, "caml_output_value_to_bytes", value, Values.EMPTY_LIST);
            try {
                call(caller, "caml_input_value_from_bytes", again, Values.ofInt(0));
            } catch (Raise e) {
                throw new IllegalStateException("cannot read what was just written: " + e.getMessage(), e);
            }
        });
    }

    void parseNumbers(byte[] input) {
        for (String type : List.of("int", "int32", "int64", "nativeint", "float")) {
            attempt(caller -> call(caller, "caml_" + type + "_of_string", Strings.of(caller.memory(), input)));
        }
    }

    /** The input is a marshalled regular expression, and then a text. */
    void match(byte[] input) {
        for (String name : List.of("re_partial_match", "re_search_forward", "re_search_backward")) {
            attempt(caller -> {
                long regexp = Unmarshaller.read(caller, input);
                MarshalHeader header = MarshalHeader.parse(input, 0, input.length, RELEASE);
                byte[] text = Arrays.copyOfRange(input, header.length() + (int) header.dataLength(), input.length);
                long start = Values.ofInt(text.length / 2);
                call(
                        impatient(caller, CHECKS_BEFORE_GIVING_UP),
                        name,
                        regexp,
                        Strings.of(caller.memory(), text),
                        start);
            });
        }
    }

    /** A match or a computation may rightly take for ever. It must only let itself be stopped. */
    static Caller impatient(Caller caller, int allowedChecks) {
        AtomicInteger checks = new AtomicInteger();
        return (Caller) Proxy.newProxyInstance(
                Caller.class.getClassLoader(), new Class<?>[] {Caller.class}, (_, method, arguments) -> {
                    if (method.getName().equals("checkStopped") && checks.incrementAndGet() > allowedChecks) {
                        throw Raise.failure("stopped");
                    }
                    return method.invoke(caller, arguments);
                });
    }

    long call(Caller caller, String name, long... arguments) {
        return primitives.bind(Objects.requireNonNull(primitives.find(name))).call(caller, arguments);
    }

    void attempt(Consumer<Caller> action) {
        vm.machine().enter(caller -> {
            try {
                action.accept(caller);
            } catch (Raise _) {
                // An OCaml exception is a fine outcome.
            }
            caller.poll();
            return true;
        });
    }
}
