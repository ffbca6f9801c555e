package org.bactrian.vm;

import java.util.Set;
import org.bactrian.loader.file.Image;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.link.Primitives;
import org.bactrian.vm.translator.Linkage;
import org.bactrian.vm.translator.Literals;
import org.jspecify.annotations.Nullable;

/** The globals and primitives that a program's own code was linked against, as its image gives them. */
final class ProgramLinkage implements Linkage {
    private final Image image;
    private final Primitives primitives;
    private final Set<String> replaced;
    private volatile @Nullable Literals literals;

    /** @param replaced the primitives of libraries for which the user has their own */
    ProgramLinkage(Image image, Primitives primitives, Set<String> replaced) {
        this.replaced = replaced;
        this.image = image;
        this.primitives = primitives;
    }

    /** They are read when a machine first runs code, which is where a damaged table of globals is reported. */
    @Override
    public Literals literals() {
        Literals read = literals;
        if (read == null) {
            read = Literals.of(image);
            literals = read;
        }
        return read;
    }

    @Override
    public int primitiveCount() {
        return image.primitives().size();
    }

    @Override
    public String primitiveName(int number) {
        return image.primitives().get(number);
    }

    @Override
    public PrimitiveRef primitive(int number) {
        String name = primitiveName(number);
        return new PrimitiveRef(number, name, replaced.contains(name) ? null : primitives.find(name));
    }
}
