package org.bactrian.vm;

import java.util.List;
import java.util.function.Predicate;
import org.bactrian.gc.Heap;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.verify.MissingPrimitives;
import org.bactrian.os.OperatingSystem;
import org.bactrian.primitives.gc.GcSetup;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.bactrian.vm.link.PrimitiveSlots;

/** The parts of a new machine that depend on its options and environment. */
final class Startup {
    private Startup() {}

    static RuntimeParameters parameters(Release release, OperatingSystem os, VmOptions options) {
        String text = os.environment().get("OCAMLRUNPARAM");
        if (text == null) {
            text = os.environment().get("CAMLRUNPARAM");
        }
        if (text == null || text.isEmpty()) {
            return RuntimeParameters.parse(release, options.runtimeParameters);
        }
        return RuntimeParameters.parse(release, text.concat(",").concat(options.runtimeParameters));
    }

    /** Refuses a program that calls primitives which nobody supplies, unless that is allowed. */
    static PrimitiveSlots primitives(Image image, VmOptions options) {
        PrimitiveSlots slots = new PrimitiveSlots(
                BuiltIns.of(image.release()), image.primitives(), options.bindings, options.allowMissingPrimitives);
        if (!options.allowMissingPrimitives) {
            List<String> missing = MissingPrimitives.find(image, new Available(slots));
            if (!missing.isEmpty()) {
                throw new LoadException(MissingPrimitives.message(image, missing));
            }
        }
        return slots;
    }

    /** Not a lambda, the first of which would cost every start tens of milliseconds. */
    private record Available(PrimitiveSlots slots) implements Predicate<String> {
        @Override
        public boolean test(String name) {
            return slots.builtIn().has(name) || slots.isSupplied(name);
        }
    }

    static Heap heap(RuntimeParameters parameters, OperatingSystem os, VmOptions options) {
        try {
            return GcSetup.newHeap(
                    parameters,
                    os,
                    options.initialHeapBytes,
                    options.maxHeapBytes,
                    options.verifyHeap,
                    options.gcStress);
        } catch (HeapExhaustedException e) {
            throw new LoadException("cannot make the heap: " + e.getMessage());
        }
    }
}
