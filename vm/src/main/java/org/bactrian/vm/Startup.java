package org.bactrian.vm;

import org.bactrian.gc.Heap;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.primitives.gc.GcSetup;
import org.bactrian.primitives.spi.RuntimeParameters;

/** The parts of a new machine that depend on its options and environment. */
final class Startup {
    /** OCaml 4's default. */
    private static final long LEAST_IMPLIED_STACK = 8 << 20;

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

    /** The cap on the stack limit. Nothing else bounds the first thread's stack, so the heap's cap implies one. */
    static long maxStackWords(VmOptions options) {
        boolean implied = options.maxHeapBytes > 0 && options.maxStackWords == Long.MAX_VALUE;
        return implied ? Math.max(options.maxHeapBytes / 2, LEAST_IMPLIED_STACK) / Long.BYTES : options.maxStackWords;
    }

    static Heap heap(RuntimeParameters parameters, OperatingSystem os, VmOptions options) {
        try {
            Heap heap = GcSetup.newHeap(
                    parameters,
                    os,
                    options.initialHeapBytes,
                    options.maxHeapBytes,
                    options.verifyHeap,
                    options.gcStress);
            if (options.maxHeapBytes > 0) {
                os.environment().setMeter(heap.outsideQuota()::take);
                os.descriptors().limitTo(Math.clamp(options.maxHeapBytes >> 10, 1024, Descriptors.LIMIT));
            }
            if (!(os instanceof EmbeddedSystem)) {
                heap.claimJvm();
            }
            return heap;
        } catch (HeapExhaustedException e) {
            throw new LoadException("cannot make the heap: " + e.getMessage());
        }
    }
}
