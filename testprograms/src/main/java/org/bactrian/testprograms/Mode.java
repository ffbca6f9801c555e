package org.bactrian.testprograms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A way to run Bactrian. None may change what a program does. */
public enum Mode {
    DEFAULT,
    INTERPRET,
    COMPILE_ALL,
    VERIFY_HEAP,
    GC_STRESS,
    COMPILE_ALL_GC_STRESS;

    public static Mode named(String name) {
        return Arrays.stream(values())
                .filter(mode -> mode.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no mode " + name + ": choose from " + Arrays.toString(values())));
    }

    /** The modes that are fast enough for programs of any length. */
    public static List<Mode> withoutStress() {
        return Arrays.stream(values()).filter(mode -> !mode.stressesCollector()).toList();
    }

    /** The words that take the place of {@code ocamlrun}. */
    public List<String> runtime() {
        String launcher = Checkout.launcher().toString();
        return switch (this) {
            case DEFAULT -> List.of(launcher);
            case COMPILE_ALL_GC_STRESS -> List.of(launcher, "--" + COMPILE_ALL, "--" + GC_STRESS);
            default -> List.of(launcher, "--" + this);
        };
    }

    /**
     * The same, for a short run. Where every function is compiled, most of the processor time would go to C2 for code
     * that has already ended, so HotSpot stops at C1.
     */
    public List<String> briefRuntime() {
        List<String> words = new ArrayList<>(runtime());
        if (this == COMPILE_ALL || this == COMPILE_ALL_GC_STRESS) {
            words.addAll(0, List.of("env", "BACTRIAN_JAVA_OPTIONS=-XX:TieredStopAtLevel=1"));
        }
        return words;
    }

    public boolean stressesCollector() {
        return this == GC_STRESS || this == COMPILE_ALL_GC_STRESS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
