package org.bactrian.vm;

import org.bactrian.gc.Heap;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.primitives.gc.GcSetup;
import org.bactrian.primitives.spi.RuntimeParameters;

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
