package org.bactrian.vm.tiering;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.bactrian.gc.value.FatalError;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.compiler.jvm.ClassTooLarge;
import org.jspecify.annotations.Nullable;

/**
 * The compiler, with its thread, that all the fragments of a program use.
 *
 * <p>If the compiler fails, that is a bug. It ends the machine under {@link Tier#COMPILE_ALL} or if this is strict, and is
 * otherwise reported once while the program goes on.
 */
public final class Workshop {
    /** How long the compiler's thread outlives its last job. */
    private static final long IDLE_MILLISECONDS = 500;

    final Tier tier;
    private final boolean strict;
    private final @Nullable Function<Region, byte[]> compiler;
    private final AtomicBoolean failureReported = new AtomicBoolean();
    private @Nullable Executor background;

    /** @param compiler null for the usual one */
    public Workshop(Tier tier, boolean strict, @Nullable Function<Region, byte[]> compiler) {
        this.tier = tier;
        this.strict = strict;
        this.compiler = compiler;
    }

    byte[] compile(Region region) {
        return compiler != null ? compiler.apply(region) : Compiler.compile(region);
    }

    /** Runs the job at once if everything is to be compiled, and else on the compiler's thread. */
    void submit(Runnable job) {
        if (tier == Tier.COMPILE_ALL) {
            job.run();
        } else {
            background().execute(job);
        }
    }

    private synchronized Executor background() {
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

    /** Judges the failure to compile a function at this position, and returns what to warn of, if anything. */
    @Nullable
    String failed(int position, Throwable failure) {
        if (failure instanceof ClassTooLarge) {
            return null;
        }
        String message = "the compiler failed on the function at position " + position + ": " + failure;
        boolean isBug = !isLackOfResources(failure);
        if (tier == Tier.COMPILE_ALL || (isBug && strict)) {
            throw new FatalError(isBug ? "internal error in Bactrian: " + message : message);
        }
        return isBug && !failureReported.getAndSet(true) ? "internal error: " + message : null;
    }

    /** A program that has used up the JVM's memory or descriptors would run on in {@code ocamlrun} without a word. */
    private static boolean isLackOfResources(Throwable failure) {
        return failure instanceof OutOfMemoryError || failure instanceof NoClassDefFoundError;
    }
}
