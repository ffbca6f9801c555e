package org.bactrian.vm;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.os.signals.Signals;
import org.bactrian.vm.cache.CodeSources;
import org.bactrian.vm.cache.KeptCode;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.link.Primitives;
import org.bactrian.vm.tiering.AheadOfTime;
import org.bactrian.vm.tiering.Tier;
import org.bactrian.vm.tiering.Tiering;
import org.bactrian.vm.tiering.Workshop;
import org.bactrian.vm.translator.Dialect;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * What all the machines of one program have in common: its image, its register code, the counts of how hot that is, and
 * its compiled classes. Any number of machines may use it at once. It holds nothing of theirs, and needs no closing.
 */
public final class SharedProgram {
    private final Image image;
    private final Primitives primitives;
    private final Translations translations;
    private final CodeSpace space;
    private final Workshop workshop;
    private final Tiering policy;
    private final Map<Set<String>, SharedProgram> variants = new HashMap<>();

    /** For machines with these options' tier, counts, trace and sources of code. Nothing else of the options matters here. */
    public SharedProgram(Image image, VmOptions options) {
        this(BuiltIns.of(image), options);
    }

    /** The same for a program whose primitives have been found already. */
    public SharedProgram(Primitives primitives, VmOptions options) {
        this(primitives, dialect(primitives.image(), options), options.workshop(), options.codeSources, Set.of());
    }

    private SharedProgram(
            Primitives primitives,
            Dialect dialect,
            Workshop workshop,
            @Nullable CodeSources sources,
            Set<String> replaced) {
        this.primitives = primitives;
        this.workshop = workshop;
        image = primitives.image();
        Fragment fragment = Fragment.ofProgram(image.code(), image.release());
        KeptCode kept = sources != null && dialect.counting() ? new KeptCode(primitives, sources) : null;
        translations = new Translations(fragment, new ProgramLinkage(image, primitives, replaced), dialect, kept);
        policy = new Tiering(translations, workshop, kept);
        space = new CodeSpace(translations, policy);
    }

    private static Dialect dialect(Image image, VmOptions options) {
        boolean tracing = options.isTracing();
        return new Dialect(image.release(), !tracing && options.tier != Tier.INTERPRET, tracing);
    }

    /**
     * The program for a machine whose user supplies these primitives. Compiled code names a library's primitive directly,
     * so machines share code only if they replace the same ones.
     */
    SharedProgram supplying(Set<String> names) {
        Set<String> replaced = new HashSet<>();
        for (String name : names) {
            if (primitives.has(name) && image.primitives().contains(name)) {
                replaced.add(name);
            }
        }
        if (replaced.isEmpty()) {
            return this;
        }
        synchronized (variants) {
            return variants.computeIfAbsent(
                    replaced, _ -> new SharedProgram(primitives, translations.dialect(), workshop, null, replaced));
        }
    }

    public Image image() {
        return image;
    }

    Primitives primitives() {
        return primitives;
    }

    public Translations translations() {
        return translations;
    }

    /** The entries of a packaged jar that hold all the program's register code and classes, by their names. */
    public Map<String, byte[]> compileAheadOfTime() {
        return AheadOfTime.entries(translations);
    }

    /** Keeps for later runs the code that has been made so far, if there is a cache. */
    void saveCode(Signals signals) {
        policy.save(signals);
    }

    /** A new machine's instance of the code. */
    MachineCode instantiate(PrimitiveSlots slots, VmOptions options) {
        if (options.isTracing() != translations.dialect().tracing()) {
            throw new IllegalArgumentException("a machine must count and trace instructions as its program does");
        }
        return new MachineCode(space, translations.fragment(), slots);
    }
}
