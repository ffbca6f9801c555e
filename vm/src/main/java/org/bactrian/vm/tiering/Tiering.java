package org.bactrian.vm.tiering;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.bactrian.gc.value.FatalError;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.compiler.GeneratedClasses;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a function or a loop is compiled. Each has an {@link Op#COUNT} instruction, which comes here when it has
 * counted down: first to be given its threshold, then to start the compilation, then now and then to see if that is done.
 */
public final class Tiering implements AutoCloseable {
    /** Calls, or turns of a loop. New JVM code is slower than our interpreter until HotSpot has compiled it in turn. */
    private static final int THRESHOLD = 10_000;

    private static final int RECHECK = 500;
    private static final int NEVER = Integer.MAX_VALUE;

    private final Engine engine;
    private final CodeSpace space;
    private final Tier tier;
    private final BitSet counting = new BitSet();
    private final Map<Integer, Future<@Nullable CompiledCode>> compilations = new HashMap<>();
    private @Nullable GeneratedClasses classes;
    private @Nullable ExecutorService background;

    public Tiering(Engine engine, CodeSpace space, Tier tier) {
        this.engine = engine;
        this.space = space;
        this.tier = tier;
    }

    public synchronized void countedDown(int[] code, int pc) {
        int number = code[pc + 1];
        if (code[pc] != Op.COUNT) {
            return;
        }
        if (tier == Tier.MIXED && !counting.get(number)) {
            counting.set(number);
            code[pc + 2] = THRESHOLD;
            return;
        }
        Future<@Nullable CompiledCode> compilation = compilations.get(number);
        if (compilation == null) {
            compilation = start(Region.at(space, pc));
            compilations.put(number, compilation);
        }
        if (!compilation.isDone()) {
            code[pc + 2] = RECHECK;
            return;
        }
        CompiledCode compiled = result(compilation);
        if (compiled != null) {
            engine.install(number, compiled);
            code[pc] = Op.RUN_COMPILED;
        } else {
            code[pc + 2] = NEVER;
        }
    }

    /** Code that the compiler fails on stays interpreted, except in the mode that is there to test the compiler. */
    private @Nullable CompiledCode result(Future<@Nullable CompiledCode> compilation) {
        if (compilation.state() == Future.State.SUCCESS) {
            return compilation.resultNow();
        }
        if (tier == Tier.COMPILE_ALL) {
            throw new FatalError("the compiler failed: " + compilation.exceptionNow());
        }
        return null;
    }

    private Future<@Nullable CompiledCode> start(Region region) {
        GeneratedClasses target = classes == null ? new GeneratedClasses() : classes;
        classes = target;
        FutureTask<@Nullable CompiledCode> task = new FutureTask<>(() -> Compiler.compile(region, target));
        if (tier == Tier.COMPILE_ALL) {
            task.run();
            return task;
        }
        if (background == null) {
            background = Executors.newSingleThreadExecutor(
                    Thread.ofPlatform().name("bactrian-compiler").daemon().factory());
        }
        background.execute(task);
        return task;
    }

    @Override
    public synchronized void close() {
        if (background != null) {
            background.shutdownNow();
        }
    }
}
