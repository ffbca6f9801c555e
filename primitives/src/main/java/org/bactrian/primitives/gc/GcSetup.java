package org.bactrian.primitives.gc;

import java.util.function.Consumer;
import org.bactrian.gc.Heap;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.policy.Policy;
import org.bactrian.gc.policy.Verbosity;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.RuntimeParameters;

/** Makes a machine's heap as {@code OCAMLRUNPARAM} and the options say. */
public final class GcSetup {
    /** A percentage above this makes no difference, and would overflow. */
    private static final long MAX_PERCENTAGE = 1 << 30;

    private GcSetup() {}

    /**
     * A new heap, whose verbose messages go to the system's standard error.
     *
     * @param initialBytes the first size of the major heap, or 0 for the default
     * @param maximumBytes the cap on the whole heap, or 0 for none
     * @throws org.bactrian.gc.value.HeapExhaustedException if the JVM has no room for it
     */
    public static Heap newHeap(
            RuntimeParameters parameters,
            OperatingSystem os,
            long initialBytes,
            long maximumBytes,
            boolean verify,
            boolean stress) {
        Release release = parameters.release();
        String complaints = parameters.tweaks().messages();
        if (!complaints.isEmpty()) {
            os.report(ByteStrings.bytes(complaints));
        }
        for (Setting setting : Setting.values()) {
            if (setting.isIn(release)) {
                parameters.set(setting.letter, setting.normalize(release, parameters.get(setting.letter)));
            }
        }
        Heap heap = new Heap(new HeapSettings(
                (int) parameters.get(Setting.MINOR_HEAP_SIZE.letter),
                initialBytes > 0 ? Math.ceilDiv(initialBytes, 8) : parameters.get('h'),
                Math.ceilDiv(maximumBytes, 8),
                verify || parameters.get('V') != 0,
                stress));
        heap.setPolicy(policy(parameters));
        heap.setLog(new Log(os));
        if (heap.isLogging(Verbosity.PARAMETERS) && release.logsInitialSettings()) {
            logInitial(heap, parameters);
        }
        return heap;
    }

    static Policy policy(RuntimeParameters parameters) {
        Release release = parameters.release();
        return new Policy(
                percentage(parameters, Setting.SPACE_OVERHEAD),
                release.compactsAutomatically() ? percentage(parameters, Setting.MAX_OVERHEAD) : Policy.NEVER_COMPACT,
                Math.max(0, parameters.get(Setting.MAJOR_HEAP_INCREMENT.letter)),
                percentage(parameters, Setting.CUSTOM_MAJOR_RATIO),
                percentage(parameters, Setting.CUSTOM_MINOR_RATIO),
                Math.max(0, parameters.get(Setting.CUSTOM_MINOR_MAX_SIZE.letter)),
                parameters.get(Setting.VERBOSE.letter),
                new Policy.Dialect(release.minorCollectionClearsWeak(), release.shortCircuitsWhileMarking()));
    }

    /** The settings are unsigned, so a negative one is huge. */
    private static long percentage(RuntimeParameters parameters, Setting setting) {
        long value = parameters.get(setting.letter);
        return value < 0 ? MAX_PERCENTAGE : Math.min(value, MAX_PERCENTAGE);
    }

    private static void logInitial(Heap heap, RuntimeParameters parameters) {
        Setting[] reported = {
            Setting.MINOR_HEAP_SIZE, Setting.SPACE_OVERHEAD, Setting.MAX_OVERHEAD, Setting.MAJOR_HEAP_INCREMENT
        };
        for (Setting setting : reported) {
            String value = setting.show(parameters.get(setting.letter));
            heap.log(Verbosity.PARAMETERS, "Initial " + setting.description + ": " + value + "\n");
        }
    }

    /** A class, because the first lambda costs a short program milliseconds. */
    private record Log(OperatingSystem os) implements Consumer<String> {
        @Override
        public void accept(String message) {
            os.report(ByteStrings.bytes(message));
        }
    }
}
