package org.bactrian.gc;

import java.util.function.Consumer;
import org.bactrian.gc.domain.Growth;
import org.bactrian.gc.domain.HeapView;
import org.bactrian.gc.domain.LocalHeap;
import org.bactrian.gc.domain.Membership;
import org.bactrian.gc.domain.RootSet;
import org.bactrian.gc.domain.World;
import org.bactrian.gc.major.Compactor;
import org.bactrian.gc.major.MajorCollector;
import org.bactrian.gc.minor.MinorCollector;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.policy.Pacer;
import org.bactrian.gc.policy.Policy;
import org.bactrian.gc.policy.Tuning;
import org.bactrian.gc.roots.Handles;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.roots.WeakRoots;
import org.bactrian.gc.space.HeapSpace;
import org.bactrian.gc.space.MajorHeap;
import org.bactrian.gc.space.Nursery;
import org.bactrian.gc.weak.CustomBlocks;
import org.bactrian.gc.weak.EphemeronTable;
import org.bactrian.gc.weak.Finalisers;

/**
 * What the domains of one machine share. Its array holds the atoms and then the major heap, one block of which is the
 * {@link Nursery}. This class makes the parts of the collector, and gives each the others that it needs.
 */
public final class Heap {
    /** Enough for the data of a small program. The first minor collections grow it. */
    private static final int DEFAULT_MAJOR_WORDS = 64 * 1024;

    private static final int MIN_MINOR_WORDS = 512;

    final Tuning tuning;
    final HeapSpace space;
    final World world = new World();
    final RootSet rootSet = new RootSet(world);
    final Handles handles;
    final Pacer pacer;
    final Growth growth;
    final Membership membership;
    final EphemeronTable ephemerons;
    final CustomBlocks customBlocks;
    final RampUps rampUps = new RampUps();
    final int initialWords;

    private final int initialMinorWords;
    private final CustomRegistry customRegistry = new CustomRegistry();
    private final Finalisers.Notifier notifier = new Finalisers.Notifier();
    private final Collector collector;
    private final Quota outsideQuota;
    private final Spares spares = new Spares();

    /** @throws HeapExhaustedException if the JVM has no room for the initial size */
    public Heap(HeapSettings settings) {
        outsideQuota = new Quota(settings.maximumWords() * Long.BYTES, world);
        handles = new Handles(outsideQuota);
        tuning = new Tuning(settings);
        long cap = settings.maximumWords() > 0 ? settings.maximumWords() : MajorHeap.MAX_WORDS;
        initialMinorWords = Math.clamp(Math.min(settings.minorWords(), cap / 4), MIN_MINOR_WORDS, 1 << 28);
        int fixed = MajorHeap.START + 1 + Nursery.footprint(initialMinorWords);
        int maximum = Math.clamp(cap, fixed + MajorHeap.MAX_RUN, MajorHeap.MAX_WORDS);
        long wanted = settings.initialWords() > 0 ? settings.initialWords() : DEFAULT_MAJOR_WORDS;
        initialWords = fixed + Math.clamp(wanted, MajorHeap.MAX_RUN, maximum - fixed);
        space = new HeapSpace(initialWords, maximum);
        pacer = new Pacer(space, tuning);
        growth = new Growth(space, world, tuning);
        membership = new Membership(space, world, growth);
        ephemerons = new EphemeronTable(space, outsideQuota);
        customBlocks = new CustomBlocks(space, handles, pacer, tuning);
        collector = new Collector(this);
    }

    /** Makes the collector's tables for a new domain. */
    LocalHeap newDomain(HeapView view) {
        Finalisers finalisers = new Finalisers(notifier, outsideQuota);
        LocalHeap local = new LocalHeap(view, space, growth, pacer, handles, finalisers, initialMinorWords);
        membership.admitIfFirst(local);
        return local;
    }

    MinorCollector newMinorCollector() {
        return new MinorCollector(space, world, rootSet, growth, handles, customBlocks, tuning);
    }

    MajorCollector newMajorCollector() {
        return new MajorCollector(space, world, rootSet, handles, ephemerons, customBlocks, pacer, tuning);
    }

    Compactor newCompactor() {
        return new Compactor(space, world, rootSet, ephemerons, customBlocks);
    }

    public HeapSettings settings() {
        return tuning.settings();
    }

    /** A heap with a cap may hold as much again outside. */
    public Quota outsideQuota() {
        return outsideQuota;
    }

    public Spares spares() {
        return spares;
    }

    /** Lets the array take most of the JVM's memory when it needs to, because nothing else in this JVM wants it. */
    public void claimJvm() {
        space.major().claimJvm();
    }

    public CustomRegistry customRegistry() {
        return customRegistry;
    }

    public Collector collector() {
        return collector;
    }

    public RampUps rampUps() {
        return rampUps;
    }

    public void setPolicy(Policy policy) {
        tuning.setPolicy(policy);
    }

    public void addRoots(Roots roots) {
        rootSet.add(roots, null);
    }

    /** Adds roots that only this domain changes, such as a stack. It scans them itself when domains collect together. */
    public void addRoots(Roots roots, Memory domain) {
        rootSet.add(roots, domain.local());
    }

    public void removeRoots(Roots roots) {
        rootSet.remove(roots);
    }

    public void addWeakRoots(WeakRoots roots) {
        rootSet.addWeak(roots);
    }

    /** Sets where the messages go that the policy's verbosity asks for. */
    public void setLog(Consumer<String> log) {
        tuning.setLog(log);
    }

    public boolean isLogging(int level) {
        return tuning.isLogging(level);
    }

    public void log(int level, String message) {
        tuning.log(level, message);
    }

    /** Sets what to run, in the middle of a collection, when some domain's {@link Finalisers} have new calls due. */
    public void onFinalisersDue(Runnable listener) {
        notifier.setListener(listener);
    }
}
