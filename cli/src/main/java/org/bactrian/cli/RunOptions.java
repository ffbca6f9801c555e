package org.bactrian.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change how a program runs. */
final class RunOptions {
    static final String PRIMITIVES = "--primitives";

    @Option(names = "-b", description = "Print a backtrace for an uncaught exception, as OCAMLRUNPARAM=b does.")
    private boolean backtraces;

    @Option(names = "-v", description = "Report what the collector does, as OCAMLRUNPARAM=v=61 does.")
    private boolean verbose;

    @Option(names = "-t", description = "Trace each instruction on standard error.")
    private boolean trace;

    /** Only OCaml's debug runtime acts on it. */
    @Option(names = "-events", hidden = true)
    private boolean unusedEvents;

    @Option(
            names = PRIMITIVES,
            paramLabel = "JAR",
            description = "Take primitives written in Java from this jar or class path, and from "
                    + PrimitiveJars.VARIABLE + ".")
    private List<String> primitiveJars = new ArrayList<>();

    @Option(
            names = "--allow-missing-primitives",
            description = "Start even if the program names primitives that Bactrian lacks; fail when it calls one.")
    private boolean allowMissingPrimitives;

    @Option(
            names = "--initial-heap",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "Start with a heap of this many bytes; k, m and g multiply by powers of 1024.")
    private long initialHeap;

    @Option(
            names = "--max-heap",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "Never let the heap grow past this size, which is at most 16g.")
    private long maxHeap;

    @Option(names = "--interpret", description = "Compile nothing to JVM code.")
    private boolean interpret;

    @Option(names = "--compile-all", description = "Compile every function at its first call.")
    private boolean compileAll;

    @Option(names = "--verify-heap", description = "Check the heap's invariants after each collection.")
    private boolean verifyHeap;

    @Option(names = "--gc-stress", description = "Collect wherever a collection may happen, and poison freed memory.")
    private boolean gcStress;

    @Option(
            names = "--stats",
            description = "At exit, report counts of instructions and primitives, and the collector's figures.")
    private boolean stats;

    @Option(
            names = "--profile",
            paramLabel = "OUT",
            description = "Sample by OCaml function; report a table, and write collapsed stacks to OUT.")
    private @Nullable Path profile;

    private @Nullable PrimitiveJars jars;

    /** Sets one of the common flags without picocli. Returns false for any other word. */
    boolean setFlag(String word) {
        switch (word) {
            case "-b" -> backtraces = true;
            case "--interpret" -> interpret = true;
            case "--compile-all" -> compileAll = true;
            case "--verify-heap" -> verifyHeap = true;
            case "--gc-stress" -> gcStress = true;
            default -> {
                return false;
            }
        }
        return true;
    }

    PrimitiveJars jars() {
        if (jars == null) {
            jars = new PrimitiveJars(primitiveJars);
        }
        return jars;
    }

    /** The names of the primitives that the user supplies. */
    Set<String> suppliedPrimitives() {
        return Set.copyOf(jars().names());
    }

    @Nullable
    Path profile() {
        return profile;
    }

    boolean allowsMissingPrimitives() {
        return allowMissingPrimitives;
    }

    VmOptions toVmOptions() {
        return jars().paths().isEmpty() ? withoutPrimitives() : jars().load().addTo(withoutPrimitives());
    }

    VmOptions withoutPrimitives() {
        if (interpret && compileAll) {
            throw new LoadException("--interpret and --compile-all contradict each other.");
        }
        if (maxHeap != 0 && initialHeap > maxHeap) {
            throw new LoadException("--initial-heap is larger than --max-heap.");
        }
        return new VmOptions()
                .runtimeParameters((backtraces ? "b," : "") + (verbose ? "v=61," : ""))
                .trace(trace)
                .allowMissingPrimitives(allowMissingPrimitives)
                .initialHeap(initialHeap)
                .maxHeap(maxHeap)
                .tier(interpret ? Tier.INTERPRET : compileAll ? Tier.COMPILE_ALL : Tier.MIXED)
                .verifyHeap(verifyHeap)
                .gcStress(gcStress)
                .stats(stats)
                .profile(profile);
    }

    boolean onlyInterprets() {
        return interpret;
    }
}
