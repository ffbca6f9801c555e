package org.bactrian.vm.tiering;

import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.bactrian.gc.value.FatalError;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.compiler.Compilation;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.CompilationPolicy;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.tiering.GeneratedClasses.Loaded;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the hot functions and loops of one program, for all its machines. Each has an {@link Op#COUNT} instruction,
 * which comes here when it has counted down: first to start the compilation, and then now and again to see if it is done.
 *
 * <p>Code stays in the interpreter if an {@link Compilation.Exemption} says so. If the compiler fails instead, that is a
 * bug: it ends the machine under {@link Tier#COMPILE_ALL} or if this is strict, and is otherwise
 * reported once while the program goes on.
 */
public final class Tiering implements CompilationPolicy {

    /** Calls, or turns of a loop. New JVM code is slower than our interpreter until HotSpot has compiled it in turn. */
    private static final int THRESHOLD = 10_000;

    private static final int RECHECK = 500;

    /** How long the compiler's thread outlives its last job. */
    private static final long IDLE_MILLISECONDS = 500;

    private final Tier tier;
    private final boolean strict;
    private final @Nullable Function<Region, Compilation> compiler;
    private final Map<Fragment, GeneratedClasses> classes = new WeakHashMap<>();
    private @Nullable Executor background;
    private boolean failureReported;

    /** @param compiler null for the usual one */
    public Tiering(Tier tier, boolean strict, @Nullable Function<Region, Compilation> compiler) {
        this.tier = tier;
        this.strict = strict;
        this.compiler = compiler;
    }

    @Override
    public int threshold() {
        return tier == Tier.COMPILE_ALL ? 0 : THRESHOLD;
    }

    @Override
    public void countedDown(CodeSpace space, int pc, Caller caller) {
        String warning = advance(space, pc);
        if (warning != null) {
            // Outside the lock, since one machine's stream must not hold up the others.
            caller.os().report(ByteStrings.bytes("bactrian: " + warning + "; the code stays in the interpreter\n"));
        }
    }

    /** Returns what to warn of, if anything. */
    private synchronized @Nullable String advance(CodeSpace space, int pc) {
        int number = space.countedAt(pc);
        Placement placement = space.placementAt(pc);
        Region region = Region.countedAt(placement, pc);
        Fragment fragment = Objects.requireNonNull(space.translationsOf(placement.function()))
                .fragment();
        Future<Loaded> compilation = classes.computeIfAbsent(fragment, _ -> new GeneratedClasses())
                .compile(region, compiler != null ? compiler : Compiler::compile, executor());
        if (!compilation.isDone()) {
            space.setCounter(number, RECHECK);
            return null;
        }
        if (compilation.state() == Future.State.FAILED) {
            return failed(space, number, region, compilation.exceptionNow());
        }
        try {
            CompiledCode compiled = compilation.resultNow().instantiate(placement, region);
            if (compiled == null) {
                space.setCounter(number, CodeSpace.NEVER);
            } else {
                space.install(number, compiled);
            }
            return null;
        } catch (ReflectiveOperationException | LinkageError e) {
            return failed(space, number, region, e);
        }
    }

    private @Nullable String failed(CodeSpace space, int number, Region region, Throwable failure) {
        String message = "the compiler failed on the function at position " + region.position() + ": " + failure;
        boolean isBug = !isLackOfResources(failure);
        if (tier == Tier.COMPILE_ALL || (isBug && strict)) {
            throw new FatalError(isBug ? "internal error in Bactrian: " + message : message);
        }
        space.setCounter(number, CodeSpace.NEVER);
        if (failureReported || !isBug) {
            return null;
        }
        failureReported = true;
        return "internal error: " + message;
    }

    /** A program that has used up the JVM's memory or descriptors would run on in {@code ocamlrun} without a word. */
    private static boolean isLackOfResources(Throwable failure) {
        return failure instanceof OutOfMemoryError || failure instanceof NoClassDefFoundError;
    }

    private Executor executor() {
        if (tier == Tier.COMPILE_ALL) {
            return Runnable::run;
        }
        if (background == null) {
            background = new ThreadPoolExecutor(
                    0,
                    1,
                    IDLE_MILLISECONDS,
                    TimeUnit.MILLISECONDS,
                    new LinkedBlockingQueue<>(),
                    Thread.ofPlatform()
                            .name("bactrian-compiler")
                            .daemon()
                            .inheritInheritableThreadLocals(false)
                            .factory());
        }
        return background;
    }
}
