package org.bactrian.vm;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.cache.CodeSources;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.threads.VmThread;
import org.bactrian.vm.tiering.Tier;
import org.bactrian.vm.tiering.Workshop;
import org.jspecify.annotations.Nullable;

/** How to run a program. A {@link Vm} reads the options while it is constructed, so one instance can serve many. */
public final class VmOptions {
    String runtimeParameters = "";
    long initialHeapBytes;
    long maxHeapBytes;
    long maxStackWords = Long.MAX_VALUE;
    boolean verifyHeap;
    boolean gcStress;
    Tier tier = Tier.MIXED;
    private boolean strict = Boolean.getBoolean("bactrian.strict");
    private @Nullable Function<Region, byte[]> compiler;
    boolean stats;
    boolean trace;
    boolean allowMissingPrimitives;
    Map<String, Binding> bindings = Map.of();

    @Nullable
    CodeSources codeSources;

    @Nullable
    Path profile;

    @Nullable
    Consumer<VmThread> prologue;

    /** Settings in the syntax of {@code OCAMLRUNPARAM}, which override that variable's. */
    public VmOptions runtimeParameters(String text) {
        runtimeParameters = text;
        return this;
    }

    /** The first size of the major heap, or 0 for the default. */
    public VmOptions initialHeap(long bytes) {
        initialHeapBytes = bytes;
        return this;
    }

    /** The cap on the heap, or 0 for none. */
    public VmOptions maxHeap(long bytes) {
        maxHeapBytes = bytes;
        return this;
    }

    /** The cap on each stack, which {@code Gc.set} cannot lift, or 0 for none. */
    public VmOptions maxStack(long bytes) {
        maxStackWords = bytes == 0 ? Long.MAX_VALUE : Math.ceilDiv(bytes, Long.BYTES);
        return this;
    }

    public VmOptions verifyHeap(boolean on) {
        verifyHeap = on;
        return this;
    }

    public VmOptions gcStress(boolean on) {
        gcStress = on;
        return this;
    }

    /** Ignored with {@link #stats} or {@link #trace}, which only the interpreter serves. */
    public VmOptions tier(Tier tier) {
        this.tier = tier;
        return this;
    }

    /** Whether to report counts of instructions and primitives, and the collector's figures, at the end. */
    public VmOptions stats(boolean on) {
        stats = on;
        return this;
    }

    /** Whether to report each instruction before it runs. */
    public VmOptions trace(boolean on) {
        trace = on;
        return this;
    }

    /** Whether a primitive that nobody supplies is an error only when it is called. */
    public VmOptions allowMissingPrimitives(boolean on) {
        allowMissingPrimitives = on;
        return this;
    }

    /** The file for the collapsed stacks of a sampling profile, or null for no profile. */
    public VmOptions profile(@Nullable Path file) {
        profile = file;
        return this;
    }

    /** Where code from earlier runs is found, and where {@link Vm#run} keeps what it makes, or null for nowhere. */
    public VmOptions codeSources(@Nullable CodeSources sources) {
        codeSources = sources;
        return this;
    }

    /** The user's primitives by name. One may replace a library's, but not the runtime's. */
    public VmOptions bindings(Map<String, Binding> bindings) {
        this.bindings = Map.copyOf(bindings);
        return this;
    }

    /** What to do on the new machine before the program's data is read. */
    public VmOptions prologue(Consumer<VmThread> action) {
        prologue = action;
        return this;
    }

    /** Replaces the compiler, for the tests of what happens when it fails or runs. */
    public VmOptions compiler(Function<Region, byte[]> replacement) {
        compiler = replacement;
        return this;
    }

    /** Whether a crash of the compiler ends the machine. By default the system property {@code bactrian.strict} says. */
    public VmOptions strict(boolean on) {
        strict = on;
        return this;
    }

    Workshop workshop() {
        return new Workshop(tier, strict, compiler);
    }

    boolean isTracing() {
        return stats || trace;
    }
}
