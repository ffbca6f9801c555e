package org.bactrian.vm;

import org.bactrian.loader.file.Image;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.exec.CodeSpace;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.link.Primitives;
import org.bactrian.vm.tiering.Tier;
import org.bactrian.vm.translator.Dialect;
import org.bactrian.vm.translator.Translations;

/**
 * What all the machines of one program have in common: its image, its register code, the counts of how hot that is, and
 * its compiled classes. Any number of machines may use it at once. It holds nothing of theirs, and needs no closing.
 */
public final class SharedProgram {
    private final Image image;
    private final Primitives primitives;
    private final Translations translations;
    private final CodeSpace space;

    /** For machines with these options' tier, counts and trace. Nothing else of the options matters here. */
    public SharedProgram(Image image, VmOptions options) {
        this(BuiltIns.of(image), options);
    }

    /** The same for a program whose primitives have been found already. */
    public SharedProgram(Primitives primitives, VmOptions options) {
        this.primitives = primitives;
        image = primitives.image();
        boolean tracing = options.isTracing();
        Dialect dialect = new Dialect(image.release(), !tracing && options.tier != Tier.INTERPRET, tracing);
        Fragment fragment = Fragment.ofProgram(image.code(), image.release());
        translations = new Translations(fragment, new ProgramLinkage(image, primitives), dialect);
        space = new CodeSpace(translations, options.policy());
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

    /** A new machine's instance of the code. */
    MachineCode instantiate(PrimitiveSlots slots, VmOptions options) {
        if (options.isTracing() != translations.dialect().tracing()) {
            throw new IllegalArgumentException("a machine must count and trace instructions as its program does");
        }
        return new MachineCode(space, translations.fragment(), slots);
    }
}
