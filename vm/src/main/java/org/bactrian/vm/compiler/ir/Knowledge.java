package org.bactrian.vm.compiler.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bactrian.gc.value.FatalError;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Opcode;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * What the code of a fragment shows about its values: which closures its modules hold, and which its closures capture.
 *
 * <p>A function is made into a closure at only one place in the bytecode, so what is known there holds whenever the
 * function runs. To <em>survey</em> a function is to follow its code once and note such places. The top level is surveyed
 * first, and any other function when a closure that it makes is asked about. The answers depend only on the bytecode.
 *
 * <p>Nothing is known of a program that has the toplevel's {@code #trace}, since that overwrites the code of closures.
 */
public final class Knowledge {
    /** Nothing is known of the variables of a function that lies within more others than this. */
    private static final int MAX_NESTING = 24;

    /** A function that takes more words of bytecode is not even translated to see if it can be inlined. */
    private static final int MAX_INLINED_WORDS = 160;

    private static final int AMBIGUOUS = -1;

    /** Only the function that {@code #trace} puts into closures calls this primitive. */
    private static final String TRACER = "caml_get_current_environment";

    private final @Nullable Translations translations;
    private final @Nullable Knowledge program;
    private final Map<Integer, Fact> globals = new HashMap<>();
    private final Map<Integer, Fact> closures = new HashMap<>();
    private final Map<Integer, SlotFacts> loops = new HashMap<>();
    private final Map<Integer, Optional<Inlinee>> inlinees = new HashMap<>();
    private final BitSet surveyed = new BitSet();
    private final BitSet madeByToplevel = new BitSet();
    private @Nullable Boolean traces;

    /** For each function, the one in whose stretch of the bytecode its closure is made. */
    private int[] makers = {};

    /** @param program for code that a machine has loaded, what is known of the program that it was linked against */
    public Knowledge(Translations translations, @Nullable Knowledge program) {
        this.translations = translations;
        this.program = program;
    }

    /** Knows nothing. */
    public Knowledge() {
        translations = null;
        program = null;
    }

    synchronized @Nullable Fact global(int index) {
        surveyToplevel();
        Fact own = globals.get(index);
        return own != null || program == null ? own : program.global(index);
    }

    /** The closure that a function runs with. */
    synchronized Fact closure(int function) {
        Fact known = surveyMakers(function) ? closures.get(function) : null;
        return known != null ? known : Fact.ofClosure(function);
    }

    /** What holds at the head of the loop with this number, which lies in that function. */
    synchronized SlotFacts atLoop(int function, int loop) {
        surveyToplevel();
        survey(function);
        return new SlotFacts(loops.getOrDefault(loop, new SlotFacts()));
    }

    /** Null if the function is never inlined. */
    synchronized @Nullable Inlinee inlinee(int function) {
        if (translations == null || !translations.fragment().hasFunction(function)) {
            return program == null ? null : program.inlinee(function);
        }
        Optional<Inlinee> known = inlinees.get(function);
        if (known == null) {
            known = Optional.ofNullable(examine(translations.fragment(), function));
            inlinees.put(function, known);
        }
        return known.orElse(null);
    }

    private @Nullable Inlinee examine(Fragment fragment, int function) {
        int start = fragment.offsetOf(function);
        if (endOf(fragment, function) - start > MAX_INLINED_WORDS) {
            return null;
        }
        Translation translation = translate(function);
        return translation == null ? null : Inlinee.of(function, translation, fragment.base() + start);
    }

    /** At or past the end of a function's bytecode. The last one of a module is followed by top-level code. */
    private int endOf(Fragment fragment, int function) {
        int[] code = fragment.code();
        int end = function + 1 < fragment.endOfFunctions() ? fragment.offsetOf(function + 1) : code.length;
        int[] sites = fragment.landmarks().closures();
        int next = -Arrays.binarySearch(sites, fragment.offsetOf(function)) - 1;
        if (next < 0 || next == sites.length || sites[next] >= end) {
            return end;
        }
        surveyToplevel();
        int[] made = Opcode.of(code[sites[next]]).functions(code, sites[next]);
        return made.length > 0 && madeByToplevel.get(Math.max(0, fragment.functionAt(made[0]))) ? sites[next] : end;
    }

    /** Damage is left for the function's first call to report. */
    private @Nullable Translation translate(int function) {
        try {
            return translations == null ? null : translations.of(function, false);
        } catch (LoadException | FatalError _) {
            return null;
        }
    }

    private void surveyToplevel() {
        if (translations != null && surveyed.isEmpty() && !traces()) {
            makers = findMakers(translations.fragment());
            survey(translations.fragment().toplevel());
            for (int function : closures.keySet()) {
                madeByToplevel.set(function);
            }
        }
    }

    private synchronized boolean traces() {
        if (traces == null) {
            traces = (program != null && program.traces()) || (translations != null && translations.mayCall(TRACER));
        }
        return traces;
    }

    private static int[] findMakers(Fragment fragment) {
        int[] code = fragment.code();
        int[] makers = new int[fragment.endOfFunctions() - fragment.toplevel()];
        int maker = fragment.toplevel();
        for (int site : fragment.landmarks().closures()) {
            while (maker + 1 < fragment.endOfFunctions() && fragment.offsetOf(maker + 1) <= site) {
                maker++;
            }
            for (int offset : Opcode.of(code[site]).functions(code, site)) {
                int index = fragment.functionAt(offset) - fragment.toplevel();
                if (index > 0) {
                    makers[index] = makers[index] == 0 ? maker : AMBIGUOUS;
                }
            }
        }
        return makers;
    }

    /** Surveys the functions around this one, outermost first. Returns false if they cannot be told. */
    private boolean surveyMakers(int function) {
        surveyToplevel();
        if (translations == null || traces()) {
            return false;
        }
        List<Integer> around = new ArrayList<>();
        for (int inner = function; around.size() <= MAX_NESTING; inner = around.getLast()) {
            int maker = makers[inner - translations.fragment().toplevel()];
            if (maker <= 0) {
                return false;
            }
            if (madeByToplevel.get(inner)) {
                for (int outer : around.reversed()) {
                    survey(outer);
                }
                return true;
            }
            around.add(maker);
        }
        return false;
    }

    private void survey(int function) {
        if (surveyed.get(function) || traces()) {
            return;
        }
        surveyed.set(function);
        try {
            Translation translation = translate(function);
            if (translation != null) {
                new GraphBuilder(new Region(this, function, translation, 0, 0), GraphBuilder.Purpose.SURVEY).build();
            }
        } catch (OutOfMemoryError | LinkageError e) {
            // The compiler goes on after these, and an unfinished survey may have reported what does not hold.
            surveyed.clear();
            globals.clear();
            closures.clear();
            loops.clear();
            throw e;
        }
    }

    // A survey reports what it finds through these. It may go over the code again, and then reports less.

    void noteGlobal(int index, @Nullable Fact block) {
        if (block == null) {
            globals.remove(index);
        } else {
            globals.put(index, block.fixed());
        }
    }

    /** The block may hold several functions, each after an infix header. */
    void noteClosure(Fact block) {
        for (int field = 0; field < block.remainingFields(); field++) {
            Fact closure = field == 0 ? block : block.moved(field);
            if (closure.function() != Node.NONE) {
                closures.put(closure.function(), closure);
            }
        }
    }

    void noteLoop(int loop, SlotFacts facts) {
        loops.put(loop, new SlotFacts(facts));
    }
}
