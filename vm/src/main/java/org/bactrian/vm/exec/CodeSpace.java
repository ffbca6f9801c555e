package org.bactrian.vm.exec;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.bactrian.gc.value.FatalError;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Landmarks;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.translator.Dialect;
import org.bactrian.vm.translator.Linkage;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * Linked code: translations copied into one array, with the tables through which calls reach them.
 *
 * <p>All machines of a program share one space, and so its counters and compiled classes. Any of their threads may link
 * a function or install compiled code at any time: it takes this object's lock, and the others run on without one.
 *
 * <p>A machine that loads or releases code, or starts to box its numbers, first takes a {@link #copy} of its own. Those
 * changes are made while its other domains stand still.
 */
public final class CodeSpace {
    /** A counter that never reaches zero. */
    public static final int NEVER = -1;

    private static final int FIRST_GRANULES = 512;

    private final Dialect dialect;
    private final CompilationPolicy policy;
    private final Entry unlinked = new Entry.Interpreted(0);

    /** By their first numbers. */
    private final NavigableMap<Integer, Member> fragments;

    private final Ranges granules;
    private final Ranges numbers;
    private volatile CodeTables tables;
    private volatile boolean boxing;

    private record Member(Translations translations, CompilationPolicy policy) {}

    public CodeSpace(Translations program, CompilationPolicy policy) {
        dialect = program.dialect();
        this.policy = policy;
        fragments = new TreeMap<>();
        granules = new Ranges();
        numbers = new Ranges();
        int count = program.fragment().endNumber();
        numbers.take(count);
        tables = CodeTables.empty().withGranules(FIRST_GRANULES).withNumbers(count);
        tables.entries()[CodeAddress.PARTIAL_ENTRY] = new PartialApplication();
        place(Stubs.translation(), CodeAddress.PARTIAL_ENTRY, Site.NO_POSITION);
        add(new Member(program, policy));
    }

    private CodeSpace(CodeSpace original) {
        dialect = original.dialect;
        policy = original.policy;
        fragments = new TreeMap<>(original.fragments);
        granules = new Ranges(original.granules);
        numbers = new Ranges(original.numbers);
        CodeTables shared = original.tables;
        tables = shared.withGranules(shared.placements().length).withNumbers(shared.entries().length);
        boxing = original.boxing;
    }

    /** A space in which every pc and number means what it means here, and which changes apart from this one. */
    synchronized CodeSpace copy() {
        return new CodeSpace(this);
    }

    public Release release() {
        return dialect.release();
    }

    /** The policy of the fragment that has the function with this number. */
    public synchronized CompilationPolicy policyOf(int function) {
        return Objects.requireNonNull(fragments.floorEntry(function)).getValue().policy();
    }

    CodeTables tables() {
        return tables;
    }

    /** The translation around a pc. */
    public Placement placementAt(int pc) {
        return tables.placementAt(pc);
    }

    /** Whether calls go to another translation of the function by now. */
    public boolean isOutdated(Placement placement) {
        return placement.translation().isBoxing() != boxing;
    }

    /** The code of the fragment that has a function with this number, if one has. */
    public synchronized @Nullable Translations translationsOf(int function) {
        Map.Entry<Integer, Member> entry = fragments.floorEntry(function);
        Translations translations = entry == null ? null : entry.getValue().translations();
        return translations != null && translations.fragment().hasFunction(function) ? translations : null;
    }

    /** Where the function with this number is linked, if it is. */
    public @Nullable Placement linked(int function) {
        Placement placement = tables.functions()[function];
        // Pairs with the fence in link.
        VarHandle.acquireFence();
        return placement;
    }

    /** Like {@link #linked}, but translates and links the function if need be. No other thread waits for the translation. */
    public Placement link(int function) {
        Placement placement = function >= 0 && function < tables.functions().length ? linked(function) : null;
        return placement != null ? placement : translateAndLink(function);
    }

    private Placement translateAndLink(int function) {
        Translations translations = translationsOf(function);
        if (translations == null) {
            throw new FatalError("a call went to something that is not code");
        }
        Translation translation = translations.of(function, boxing);
        Fragment fragment = translations.fragment();
        return link(translation, function, fragment.base() + fragment.offsetOf(function));
    }

    private synchronized Placement link(Translation translation, int function, int position) {
        Placement earlier = tables.functions()[function];
        if (earlier != null) {
            return earlier;
        }
        Placement placement = place(translation, function, position);
        // A thread that finds the function must find its code too.
        VarHandle.releaseFence();
        // The dispatch loop has checked for room for a usual frame, so it may skip the ENTER.
        int pc = placement.start() + (translation.frameSize() > Frame.USUAL_SIZE ? 0 : 1);
        tables.targets()[function] = CodeTables.target(translation.arity(), pc);
        tables.functions()[function] = placement;
        tables.entries()[function] = new Entry.Interpreted(translation.arity());
        return placement;
    }

    private Placement place(Translation translation, int function, int position) {
        int count = granulesOf(translation);
        int first = granules.take(count);
        // The JVM checks the bounds of an instruction's operands all at once, and may look past a short last one.
        if (first + count >= tables.placements().length) {
            tables = tables.withGranules((first + count) * 3 / 2);
        }
        Placement placement = new Placement(translation, first * CodeTables.GRANULE, function, position);
        translation.copyTo(tables.code(), placement.start());
        Arrays.fill(tables.placements(), first, first + count, placement);
        return placement;
    }

    private static int granulesOf(Translation translation) {
        return Math.ceilDiv(translation.length(), CodeTables.GRANULE);
    }

    /** The number of the function or loop that the {@link Op#COUNT} at this pc belongs to. */
    public int countedAt(int pc) {
        return tables.code()[pc + 1];
    }

    public synchronized void setCounter(int number, int runs) {
        tables.counters()[number] = runs;
    }

    /** Has both tiers run this code for the function or loop with this number. */
    public synchronized void install(int number, CompiledCode compiled) {
        tables.entries()[number] = compiled;
        tables.counters()[number] = 0;
        if (compiled.arity > 0) {
            tables.targets()[number] = CodeTables.target(-compiled.arity, (int) (tables.targets()[number] >> 32));
        }
    }

    /** Gives numbers to bytecode that will have this base. */
    synchronized Fragment load(int[] bytecode, int base, Linkage linkage) {
        Landmarks landmarks = Landmarks.of(bytecode, dialect.release());
        Fragment fragment = new Fragment(bytecode, landmarks, base, numbers.take(landmarks.count()));
        if (fragment.endNumber() > tables.entries().length) {
            tables = tables.withNumbers(fragment.endNumber() * 3 / 2);
        }
        Translations translations = new Translations(fragment, linkage, dialect, null);
        add(new Member(translations, policy.forLoaded(translations)));
        return fragment;
    }

    private void add(Member member) {
        fragments.put(member.translations().fragment().toplevel(), member);
        unlink(member);
    }

    /** Frees a fragment's code and numbers for the next one. Nothing may still be running it. */
    synchronized void release(Fragment fragment) {
        for (int number = fragment.toplevel(); number < fragment.endNumber(); number++) {
            Placement placement = tables.functions()[number];
            if (placement != null) {
                int first = placement.start() / CodeTables.GRANULE;
                int count = granulesOf(placement.translation());
                Arrays.fill(tables.placements(), first, first + count, null);
                granules.free(first, count);
            }
        }
        unlink(Objects.requireNonNull(fragments.remove(fragment.toplevel())));
        numbers.free(fragment.toplevel(), fragment.landmarks().count());
    }

    /** Whether the frame at this pc may go on in the code that is installed for its function or loop. */
    public boolean isCurrent(int pc) {
        return !boxing || !isOutdated(placementAt(pc));
    }

    boolean isBoxing() {
        return boxing;
    }

    /** Has each function translated again at its next call, to box its numbers. Frames keep the code that they have. */
    synchronized void startBoxing() {
        boxing = true;
        for (Member member : fragments.values()) {
            unlink(member);
        }
    }

    private void unlink(Member member) {
        Fragment fragment = member.translations().fragment();
        int first = fragment.toplevel();
        int end = fragment.endNumber();
        Arrays.fill(tables.functions(), first, end, null);
        Arrays.fill(tables.targets(), first, end, 0);
        Arrays.fill(tables.entries(), first, end, unlinked);
        member.policy().setCounters(tables.counters());
    }
}
