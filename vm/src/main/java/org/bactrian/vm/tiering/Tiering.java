package org.bactrian.vm.tiering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.cache.KeptCode;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.compiler.ir.Knowledge;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.CompilationPolicy;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the hot functions and loops of one fragment, for all the machines that have it. Each has an {@link Op#COUNT}
 * instruction, which comes here when it has counted down: first to start the compilation, and then now and again to see if
 * it is done.
 */
public final class Tiering implements CompilationPolicy {
    /**
     * Calls, or turns of a loop, after which interpreting has cost about what compiling will. A class takes HotSpot and us
     * most of a millisecond, and more for each word of a long function, of which one call runs only a small part. A second
     * core takes that work off the program's thread.
     */
    private static final int THRESHOLD = Runtime.getRuntime().availableProcessors() > 1 ? 1000 : 4000;

    /** For each so many words of its register code, a function must run that often once more. */
    private static final int WORDS_PER_THRESHOLD = 150;

    /** The runs for code that an earlier run has found hot. It may not be in this one. */
    private static final int KNOWN_THRESHOLD = 200;

    private static final int MOST_THRESHOLDS = 20;

    private static final int RECHECK = 200;

    private final Translations translations;
    private final Workshop workshop;
    private final @Nullable KeptCode kept;
    private final Knowledge knowledge;

    /** By number, or by its complement for code that boxes at once. */
    private final Map<Integer, Future<CompiledCode>> compilations = new HashMap<>();

    /** By number, the classes that a later run could use and that it would not find. */
    private final Map<Integer, byte[]> unsaved = new ConcurrentHashMap<>();

    /** Counted from the fragment's first number, the functions that have been considered for postponement. */
    private final BitSet settled = new BitSet();

    private @Nullable GeneratedClasses classes;

    /** For a program's own fragment. */
    public Tiering(Translations translations, Workshop workshop, @Nullable KeptCode kept) {
        this(translations, workshop, kept, null);
    }

    private Tiering(
            Translations translations, Workshop workshop, @Nullable KeptCode kept, @Nullable Knowledge program) {
        this.translations = translations;
        this.workshop = workshop;
        this.kept = kept;
        knowledge = new Knowledge(translations, program);
    }

    @Override
    public CompilationPolicy forLoaded(Translations loaded) {
        return new Tiering(loaded, workshop, null, knowledge);
    }

    @Override
    public void setCounters(int[] counters) {
        Fragment fragment = translations.fragment();
        boolean atOnce = workshop.tier == Tier.COMPILE_ALL;
        Arrays.fill(counters, fragment.toplevel(), fragment.endNumber(), atOnce ? 0 : THRESHOLD);
        if (kept != null && !atOnce) {
            for (int number : kept.archiveSoFar().hotNumbers()) {
                counters[number] = KNOWN_THRESHOLD;
            }
        }
    }

    @Override
    public void countedDown(CodeSpace space, int pc, Caller caller) {
        int number = space.countedAt(pc);
        Placement placement = space.placementAt(pc);
        int more = postponement(number, placement);
        if (more > 0) {
            space.setCounter(number, more);
            return;
        }
        Future<CompiledCode> compilation = compilationOf(number, placement, pc);
        if (!compilation.isDone()) {
            space.setCounter(number, RECHECK);
        } else if (compilation.state() == Future.State.SUCCESS) {
            space.install(number, compilation.resultNow());
        } else {
            String warning = workshop.failed(placement.position(), compilation.exceptionNow());
            space.setCounter(number, CodeSpace.NEVER);
            if (warning != null) {
                caller.os().report(ByteStrings.bytes("bactrian: " + warning + "; the code stays in the interpreter\n"));
            }
        }
    }

    /** The further runs to wait for. Only the first question about a long function gets any. */
    private synchronized int postponement(int number, Placement placement) {
        int index = number - translations.fragment().toplevel();
        if (workshop.tier == Tier.COMPILE_ALL || number != placement.function() || settled.get(index)) {
            return 0;
        }
        settled.set(index);
        boolean wasHot = kept != null && kept.archiveSoFar().hasClass(number);
        return wasHot
                ? 0
                : Math.min(placement.translation().length() / WORDS_PER_THRESHOLD, MOST_THRESHOLDS) * THRESHOLD;
    }

    /** Starts it if this is the first time that anybody asks. */
    private synchronized Future<CompiledCode> compilationOf(int number, Placement placement, int pc) {
        int key = placement.translation().isBoxing() ? ~number : number;
        Future<CompiledCode> known = compilations.get(key);
        if (known != null) {
            return known;
        }
        if (classes == null) {
            classes = new GeneratedClasses();
        }
        // The function or loop starts with the one word before its count.
        int entry = pc - 1 - placement.start();
        Region region =
                new Region(knowledge, placement.function(), placement.translation(), placement.position(), entry);
        FutureTask<CompiledCode> task = new FutureTask<>(new Job(classes, region, number));
        workshop.submit(task);
        compilations.put(key, task);
        return task;
    }

    private final class Job implements Callable<CompiledCode> {
        private final GeneratedClasses loader;
        private final Region region;
        private final int number;

        Job(GeneratedClasses loader, Region region, int number) {
            this.loader = loader;
            this.region = region;
            this.number = number;
        }

        @Override
        public CompiledCode call() throws ReflectiveOperationException {
            if (kept == null || region.translation().isBoxing()) {
                return loader.define(workshop.compile(region));
            }
            byte[] found = kept.archive().classFile(number);
            byte[] classFile = found != null ? found : kept.isPackaged() ? new byte[0] : workshop.compile(region);
            CompiledCode code = classFile.length == 0 ? packaged() : loader.define(classFile);
            if (found == null) {
                unsaved.put(number, classFile);
            }
            return code;
        }

        private CompiledCode packaged() throws ReflectiveOperationException {
            try {
                return loader.packaged(region.className());
            } catch (ClassNotFoundException _) {
                // Its user may have taken the classes out of the jar.
                return loader.define(workshop.compile(region));
            }
        }
    }

    /** Keeps for later runs what this one has made. The signals are those of its machine, which has ended. */
    public void save(Signals signals) {
        if (kept != null) {
            kept.save(translations, new HashMap<>(unsaved), signals);
        }
    }
}
